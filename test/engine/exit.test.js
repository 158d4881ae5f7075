// Node can hang as it exits (nodejs/node#54918) where a compiler thread meets a collection that is due. Delaying that
// thread makes the hang all but certain in a script that takes a large WASM memory.
import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, it } from "vitest";

const SCRIPTS = {
  "reads a file and resamples it": [
    'const table = await loadTable("examples/seattle-weather.csv", { timeUnit: "d", origin: "start" });',
    "console.log(interpolateTable(table).resample([1]).columns[1][0]);",
    "10.9",
  ],
  "asks one batch of a curve that is larger than the memory": [
    "const times = Float64Array.from({ length: 50_000 }, (_, i) => i);",
    'console.log(interpolate(times, times, { method: "pchip" }).evaluate(times)[5]);',
    "5",
  ],
  "enlarges the memory": [
    "const times = Float64Array.from({ length: 300_000 }, (_, i) => i), f = interpolate(times, times);",
    "for (let i = 0; i < 5; i++) f.evaluate(times, times); console.log(times[5]);",
    "5",
  ],
};

it.each(Object.entries(SCRIPTS))("a short script that %s ends", async (_, [setUp, work, printed]) => {
  const script = `import { interpolate, interpolateTable, loadTable } from "forcings"; ${setUp} ${work}`;
  const args = ["--concurrent-recompilation-delay=30", "--input-type=module", "--eval", script];
  const runs = Array.from({ length: 3 }, () =>
    promisify(execFile)(process.execPath, args, { timeout: 20_000, killSignal: "SIGKILL" }),
  );
  for (const { stdout } of await Promise.all(runs)) expect(stdout.trim()).toBe(printed);
});
