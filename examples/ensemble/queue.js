// An ensemble on any number of machines:  node queue.js --redis redis://127.0.0.1:6390 --members 1000
import { fork } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { Queue, QueueEvents } from "bullmq";
import { ENSEMBLE_FLAGS, numbered, readFlags, report } from "./command.js";
import { loadWeather } from "./model.js";
import { connect, QUEUE, REDIS_FLAG } from "./redis.js";

const { members, days, workers, redis } = readFlags({
  ...ENSEMBLE_FLAGS,
  ...REDIS_FLAG,
  workers: { fallback: 0, least: 0, most: 1024 },
});
const { connection, disconnect } = await connect(redis);
const queue = new Queue(QUEUE, { connection });
const events = new QueueEvents(QUEUE, { connection });
await events.waitUntilReady();

/** A worker on this machine. It is replaced if it dies, and it ends when this program does. */
function startWorker() {
  const worker = fork(new URL("queue-worker.js", import.meta.url), { env: { ...process.env, REDIS_URL: redis } });
  worker.on("exit", startWorker).unref();
  worker.channel.unref();
}

for (let i = 0; i < workers; i++) startWorker();
if (workers === 0 && (await queue.getWorkersCount()) === 0) {
  console.error("waiting for a worker; start queue-worker.js, or pass --workers");
}

// The table is stored once, under a key of this run's own, and each job only names it.
const tableKey = `${QUEUE}:table:${randomUUID()}`;
await connection.set(tableKey, JSON.stringify(await loadWeather()));
const jobs = await queue.addBulk(
  numbered(members).map((member) => ({ name: "member", data: { tableKey, member, days } })),
);

const reported = report(members, (member) => jobs[member - 1].waitUntilFinished(events));
const signal = await Promise.race([reported, once(process, "SIGINT")]);

// The jobs are taken back after Ctrl-C too, so that no worker goes on with members that nobody waits for.
await events.close();
await Promise.allSettled([...jobs.map((job) => job.remove()), connection.del(tableKey)]);
await queue.close();
await disconnect();
if (signal) process.exit(130);
