// Who answers a grid's lookups.
import { execFileSync } from "node:child_process";
import { afterEach, expect, it, vi } from "vitest";
import { Tensor } from "../../../src/engine/grid/tensor.js";
import { arenaFor, Kernel } from "../../../src/engine/wasm/arena.js";
import { CHUNK_TIMES } from "../../../src/engine/wasm/layout.js";
import { interpolateGrid } from "../../../src/index.js";
import { expectClose } from "../../support/numbers.js";
import { gridOf, randomCase } from "./support.js";

afterEach(() => vi.restoreAllMocks());

const range = (length) => Float64Array.from({ length }, (_, i) => i);
const truth = (time, depth) => 3 * time + depth;
const lake = gridOf({ time: range(10), depth: range(20) }, truth);

/** How often an action enters the kernel, and the general lookup in JavaScript. */
function ways(action) {
  arenaFor({ backend: "wasm" });
  const spies = [vi.spyOn(Kernel.prototype, "on"), vi.spyOn(Tensor.prototype, "lookUp")];
  action();
  const [kernel, general] = spies.map(({ mock }) => mock.calls.length);
  vi.restoreAllMocks();
  return { kernel, general };
}

const runScript = (flags, script) =>
  JSON.parse(execFileSync(process.execPath, [...flags, "--input-type=module", "-e", script], { encoding: "utf8" }));

it.each([
  ["auto", 0, 2],
  ["wasm", 1, 2],
  ["js", 0, 0],
])("under %s, a call enters the kernel %d times, and a batch of two chunks %d times", (backend, call, batch) => {
  const f = interpolateGrid(lake, { backend, outside: "hold" });
  expect(ways(() => f(1.5, 99))).toEqual({ kernel: call, general: 0 });
  expect(ways(() => f.evaluate([1.5, range(2000)]))).toEqual({ kernel: batch, general: 0 });
});

it("small batches go to the kernel once they have paid for the copy", () => {
  const f = interpolateGrid(lake);
  expect(ways(() => f.evaluate([1, [2, 3]])).kernel).toBe(0);
  for (let i = 0; i < 500; i++) f.evaluate([1, [2, 3]]);
  expect(ways(() => f.evaluate([1, [2, 3]])).kernel).toBe(1);
});

it("only the points outside leave the kernel", () => {
  const f = interpolateGrid(lake, { backend: "wasm", outside: -1 });
  expect(ways(() => expect([...f.evaluate([1, [2, 99, 3]])]).toEqual([5, -1, 6]))).toEqual({ kernel: 1, general: 1 });
});

it("the kernel places coordinates again only if they have changed", () => {
  const f = interpolateGrid(lake, { backend: "wasm", method: "natural" });
  const searches = (times, depths) => {
    const { doubles } = arenaFor({ backend: "wasm" });
    doubles[CHUNK_TIMES / 8] = -1;
    expectClose(
      f.evaluate([times, depths]),
      depths.map((depth, i) => truth(times[i] ?? times, depth)),
    );
    return doubles[CHUNK_TIMES / 8] !== -1;
  };
  const layers = [1.5, 2.5, 7, 8.25, 9];
  expect([searches(1.5, layers), searches(1.5, layers), searches(1.5, layers.slice(0, 2))]).toEqual([
    true,
    false,
    false,
  ]);
  expect([searches(1.5, layers.with(4, 3)), searches(1.5, [...layers, 1, 2])]).toEqual([true, true]);
  // One time for all overwrites what the kernel kept of a list of times.
  for (const times of [[2, 2, 3, 4, 5], 2, [2, 2, 3, 4, 5]]) searches(times, layers);
});

it("grids that push each other out of WASM memory, or outgrow it, stay right", () => {
  const levels = [100, 130, 160, 900].map((length, level) => {
    const values = new Float64Array(length * 400).map((_, i) => level + (i % 400));
    return interpolateGrid({ axes: { x: range(length), y: range(400) }, values }, { backend: "wasm" });
  });
  for (const level of [0, 1, 2, 0, 1, 2, 3, 0, 3]) {
    expect([levels[level](99, 399), ...levels[level].evaluate([7, [0.5, 1]])]).toEqual([
      level + 399,
      level + 0.5,
      level + 1,
    ]);
  }
});

it("gives the same bits where code cannot be generated", () => {
  const cases = [1, 2, 3, 4, 5, 6, 7, 8, 9].map((seed) => randomCase(seed));
  const valuesOf = (build, { grid, options, points }) => points.map((point) => build(grid, options)(...point));
  const script = `import { interpolateGrid } from "forcings";
    console.log(JSON.stringify(${JSON.stringify(cases)}.map((each) => (${valuesOf})(interpolateGrid, each))));`;
  const expected = cases.map((each) => valuesOf(interpolateGrid, each));
  expect(runScript(["--disallow-code-generation-from-strings"], script)).toEqual(expected);
});

it("calls allocate nothing once they are compiled", () => {
  const script = `import { getHeapSpaceStatistics } from "node:v8";
    import { interpolateGrid } from "forcings";
    const used = () => getHeapSpaceStatistics().find((space) => space.space_name === "new_space").space_used_size;
    const nodes = [0, 0.1, 0.4, 0.5, 0.9];
    const gridWith = (names, options) => interpolateGrid(
      { axes: Object.fromEntries(names.map((name) => [name, nodes])), values: new Float64Array(5 ** names.length).map(Math.random) },
      options,
    );
    const lines = gridWith(["time", "x"], { outside: "hold" });
    const mixed = gridWith(["time", "x", "y", "z"], { period: 1, perAxis: { x: { method: "natural" }, y: { method: "next" } } });
    const kernel = gridWith(["time", "x", "y"], { backend: "wasm", outside: "hold" });
    const [u, v, w] = ["linear", "next", "next"].map((method) => gridWith(["time", "x"], { method, outside: "linear" }));
    const out = new Float64Array(3000);
    const points = out.map(Math.random);
    const passes = [
      () => { for (let i = 1; i < 3000; i++) out[i] = lines(points[i], points[i - 1]); },
      () => { for (let i = 1; i < 3000; i++) out[i] = mixed(points[i], points[i - 1], points[i], points[i - 1]); },
      () => { for (let i = 1; i < 3000; i++) out[i] = kernel(points[i], points[i - 1], points[i]); },
      () => { for (let i = 1; i < 3000; i++) { const t = points[i]; out[i] = u(t, t) + v(t, t) + w(t, t); } },
    ];
    const bytes = (pass) => { const before = used(); pass(); const after = used(); return after < before ? Infinity : after - before; };
    console.log(JSON.stringify(passes.map((pass) => Math.min(...Array.from({ length: 60 }, () => bytes(pass))) / 3000)));`;
  // A boxed double takes 16 bytes, and the measurement itself about one a call.
  for (const bytes of runScript(["--no-concurrent-recompilation"], script)) expect(bytes).toBeLessThan(2);
});
