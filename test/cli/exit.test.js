import { spawnSync } from "node:child_process";
import { expect, it } from "vitest";
import { COMMAND, ROOT, workspace } from "../support/command.js";

const rows = Array.from({ length: 400_000 }, (_, i) => `${i},${i % 7},${i % 11}.5,${i % 13}`);
const { path } = workspace({ "long.csv": `t,a,b,c\n${rows.join("\n")}\n` });

// The delay keeps a compiler thread at work as Node exits, which makes the hang of nodejs/node#54918 likely.
it.each([
  ["a small file", 5, ["examples/seattle-weather.csv", "--at", "2012-01-02"]],
  ["a large file", 1, [path("long.csv"), "--at", "5", "--method", "natural"]],
])("the command exits after %s", (_, runs, args) => {
  const line = ["--concurrent-recompilation-delay=30", COMMAND, "resample", ...args];
  for (let run = 0; run < runs; run++) {
    const { status, signal } = spawnSync(process.execPath, line, { cwd: ROOT, timeout: 60_000, killSignal: "SIGKILL" });
    expect({ status, signal }).toEqual({ status: 0, signal: null });
  }
});
