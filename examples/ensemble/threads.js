// An ensemble on this machine's cores:  node threads.js --members 1000 --workers 2
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import workerpool from "workerpool";
import { ENSEMBLE_FLAGS, numbered, readFlags, report } from "./command.js";
import { loadWeather, prepare } from "./model.js";

const { members, days, workers } = readFlags({
  ...ENSEMBLE_FLAGS,
  workers: { fallback: availableParallelism(), least: 0, most: 1024 },
});
const table = await loadWeather();

if (workers === 0) {
  const run = prepare(table);
  await report(members, (member) => run(member, days));
} else {
  const pool = workerpool.pool(fileURLToPath(new URL("thread-worker.js", import.meta.url)), {
    workerType: "thread",
    maxWorkers: workers,
    workerThreadOpts: { workerData: table },
  });
  const results = numbered(members).map((member) => pool.exec("run", [member, days]));
  // When a thread dies, workerpool 10 starts another only for a new task. So each failure is followed by an idle one.
  for (const result of results) result.catch(() => queueMicrotask(() => pool.exec("methods")));
  await report(members, (member) => results[member - 1]);
  await pool.terminate();
}
