// A worker for queue.js, one for each core, on any machine:  node queue-worker.js --redis redis://127.0.0.1:6390
import { Worker } from "bullmq";
import { readFlags } from "./command.js";
import { prepare } from "./model.js";
import { connect, QUEUE, REDIS_FLAG } from "./redis.js";

// A worker that queue.js started ends with it, even if that was while this one was loading.
if (process.connected === false) process.exit();
process.on("disconnect", () => process.exit());

const { redis, patience } = readFlags({ ...REDIS_FLAG, patience: { fallback: 10, least: 1, most: 86_400 } });
const { connection } = await connect(redis);

const WEEK = 7 * 86_400;

let prepared;

async function runMember({ data: { tableKey, member, days } }) {
  if (prepared?.tableKey !== tableKey) {
    const text = await connection.get(tableKey);
    if (text === null) throw new Error("its run has ended");
    prepared = { tableKey, run: prepare(JSON.parse(text)) };
  }
  return prepared.run(member, days);
}

// A member whose worker has been silent for `patience` seconds goes back into the queue, three times at most.
const worker = new Worker(QUEUE, runMember, {
  connection,
  lockDuration: 1000 * patience,
  stalledInterval: 500 * patience,
  maxStalledCount: 3,
  // queue.js removes its jobs. These are for those that it could not.
  removeOnComplete: { age: WEEK },
  removeOnFail: { age: WEEK },
});
worker.on("error", (error) => console.error(error.message));
