// The speed of single calls rests on what V8 inlines, and that goes by the size of a function's bytecode.
import { execFileSync } from "node:child_process";
import { expect, it } from "vitest";

const SCRIPT = `import { interpolate, rk4 } from "forcings";
  rk4({ main: () => 0, init: 0, times: [0, 1] });
  for (const backend of ["js", "wasm"]) interpolate([0, 1], [2, 4], { backend })(0.5);`;

/** V8's limits on the bytes that it inlines: of one function, and of all that one function calls. */
const MOST_OF_ONE = 460;
const MOST_IN_ALL = 920;

function bytesOf(name) {
  const flags = ["--print-bytecode", `--print-bytecode-filter=${name}`, "--input-type=module"];
  const printed = String(execFileSync(process.execPath, [...flags, "-e", SCRIPT]));
  return Number(printed.match(/Bytecode length: (\d+)/)[1]);
}

it("four forcings in JavaScript fit into a right-hand side, and their lookups never take up its room", () => {
  expect(4 * bytesOf("inJavaScript")).toBeLessThanOrEqual(MOST_IN_ALL);
  expect(bytesOf("lookUp")).toBeGreaterThan(MOST_OF_ONE);
});

it("eighteen forcings in the kernel fit", () => {
  expect(18 * bytesOf("inKernel")).toBeLessThanOrEqual(MOST_IN_ALL);
});

it("a solver's call of main is never inlined into a stepper, so main and its forcings have all the room", () => {
  expect(bytesOf("derive")).toBeGreaterThan(MOST_OF_ONE);
});
