import { spawnSync } from "node:child_process";
import { buildSync } from "esbuild";
import { describe, expect, it } from "vitest";
import { ROOT } from "../support/command.js";
import { runNode } from "./support.js";

describe("the built package", () => {
  it("infers the types of state, parms, inputs and out", () => {
    const flags = "--ignoreConfig --noEmit --strict --module nodenext --target es2022".split(" ");
    const args = ["node_modules/typescript/bin/tsc", ...flags, "test/simulation/types.sample.ts"];
    const { status, stdout } = spawnSync(process.execPath, args, { cwd: ROOT, encoding: "utf8" });
    expect({ status, stdout }).toEqual({ status: 0, stdout: "" });
  });

  const decay = "console.log(dopri({ main: (t, y) => -y, init: 1, times: [0, 1] }).V1[1]);";
  const imported = `import { dopri } from "forcings"; ${decay}`;
  const bundled = () => {
    const stdin = { contents: imported, resolveDir: ROOT };
    return buildSync({ stdin, bundle: true, write: false, platform: "node", format: "esm" }).outputFiles[0].text;
  };

  it.each([
    ["import", "module", () => imported],
    ["require", "commonjs", () => `const { dopri } = require("forcings"); ${decay}`],
    ["an esbuild bundle", "module", bundled],
  ])("runs a solver through %s", (_, type, script) => {
    const { stdout } = spawnSync(process.execPath, [`--input-type=${type}`], {
      cwd: ROOT,
      input: script(),
      encoding: "utf8",
    });
    expect(Number(stdout)).toBeCloseTo(Math.exp(-1), 5);
  });

  it("gives the same results where code may not be compiled from text", () => {
    const script = `import { stiff } from "forcings";
      const record = stiff({ main: (t, { x, v }) => ({ v: -x, x: v }), init: { x: 1, v: 0 }, times: [0, 1] }).x[1];
      console.log(record, stiff({ main: (t, [x, v]) => [v, -x], init: [1, 0], times: [0, 1] }).V1[1]);`;
    const args = ["--input-type=module", "-e", script];
    const text = runNode(["--disallow-code-generation-from-strings", ...args]);
    expect(text).toBe(runNode(args));
    for (const word of text.split(" ")) expect(Number(word)).toBeCloseTo(Math.cos(1), 5);
  });
});
