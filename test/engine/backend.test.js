import { afterEach, describe, expect, it, vi } from "vitest";
import { freshPackage } from "./fresh-package.js";

afterEach(() => vi.restoreAllMocks());

const ramp = (length) => Array.from({ length }, (_, i) => i);
const KNOTS = ramp(41);
/** As a solver asks: knots, times between them, a step back, and both ends. */
const TIMES = [0, 0.25, 0.5, 1, 1.5, 0.75, 1.25, 2, 2.5, 39.5, 40];
const JUMPS = ramp(200).map((i) => (17.25 * i) % 40);

/** Column `j` is `(j + 2) t`, which every method but a step reproduces exactly. */
const tableOf = (width) => KNOTS.map((t) => [t, ...ramp(width).map((j) => (j + 2) * t)]);
const rowsOf = (width, times) => times.map((t) => Float64Array.from(ramp(width), (j) => (j + 2) * t));
const doubled = (times) => times.map((t) => 2 * t);
const numbers = (answers) => answers.filter((value) => !Number.isNaN(value));

describe('under backend: "wasm" the kernel answers', () => {
  const backend = "wasm";

  it.each(["linear", "natural", "pchip"])("every single call of a %s curve and of a column", async (method) => {
    const { interpolate, interpolateTable, answers } = await freshPackage();
    const table = interpolateTable(tableOf(3), { method, backend });
    for (const f of [interpolate(KNOTS, doubled(KNOTS), { method, backend }), table.column(table.names[0])]) {
      expect(TIMES.map(f)).toEqual(doubled(TIMES));
      expect(numbers(answers.valueAt.splice(0))).toEqual(doubled(TIMES));
    }
  });

  it("calls in a later cycle, and at a date", async () => {
    const { interpolate, answers } = await freshPackage();
    const f = interpolate([0, 2, 4], [0, 8, 0], { outside: "repeat", backend });
    expect([f(401), f(401.5), f(402.5), f(404.5), f(new Date(7))]).toEqual([4, 6, 6, 2, 4]);
    expect(numbers(answers.valueAt)).toEqual([4, 6, 6, 2, 4]);
  });

  it("calls of curves that were made before the memory grew", async () => {
    const { interpolate, answers, arena } = await freshPackage();
    const small = interpolate([0, 1], [2, 4], { backend });
    const { memory } = arena();
    const large = interpolate(ramp(60_000), ramp(60_000), { backend });
    expect([small(0.5), large(7.5), small(0.25), large(7.75), small(0.75)]).toEqual([3, 7.5, 2.5, 7.75, 3.5]);
    expect(numbers(answers.valueAt)).toEqual([3, 7.5, 2.5, 7.75, 3.5]);
    expect(arena().memory).not.toBe(memory);
  });

  it.each([1, 3, 2049])("a batch of %d times", async (length) => {
    const { interpolate, answers } = await freshPackage();
    const times = ramp(length).map((i) => i / 64);
    expect([...interpolate(KNOTS, doubled(KNOTS), { backend }).evaluate(times)]).toEqual(doubled(times));
    expect(answers.evaluateChunk).toHaveLength(Math.ceil(length / 1024));
  });

  it.each([
    [1, {}],
    [2, {}],
    [3, { method: "natural" }],
    [3, { limits: [-1, 1000] }],
  ])("every row of %d columns, with %j", async (width, options) => {
    const { interpolateTable, answers } = await freshPackage();
    const table = interpolateTable(tableOf(width), { ...options, backend });
    const times = [...TIMES, ...JUMPS];
    expect(times.map((t) => table.at(t))).toEqual(rowsOf(width, times));
    expect(answers.evaluateRow).toHaveLength(times.length);
  });
});

it('under backend: "js" no WASM is started', async () => {
  const { interpolate, interpolateTable } = await freshPackage();
  const f = interpolate(KNOTS, doubled(KNOTS), { backend: "js" });
  const table = interpolateTable(tableOf(100), { backend: "js" });
  expect([JUMPS.map(f), [...f.evaluate(JUMPS)]]).toEqual([doubled(JUMPS), doubled(JUMPS)]);
  expect(JUMPS.map((t) => table.at(t))).toEqual(rowsOf(100, JUMPS));
  expect([f.backend, WebAssembly.Instance.mock.calls]).toEqual(["js", []]);
});

describe('under backend: "auto"', () => {
  it("single calls stay in JavaScript, and a long batch does not", async () => {
    const { interpolate, answers } = await freshPackage();
    const f = interpolate(KNOTS, doubled(KNOTS));
    expect([JUMPS.map(f), [...f.evaluate(JUMPS)]]).toEqual([doubled(JUMPS), doubled(JUMPS)]);
    expect([f.backend, answers.valueAt.length, answers.evaluateChunk.length]).toEqual(["wasm", 0, 1]);
  });

  it.each([
    [3, "natural", "no row", 0, 0],
    [9, "linear", "no row", 0, 0],
    [9, "natural", "rows that jump", 0, 200],
    [100, "linear", "all rows", 160, 200],
  ])("of %d columns, %s, the kernel takes %s", async (width, method, _, ofSteps, ofJumps) => {
    const { interpolateTable, answers } = await freshPackage();
    const table = interpolateTable(tableOf(width), { method });
    // The first rows pay for the copy into WASM.
    for (const t of [...JUMPS, 0]) table.at(t);
    const taken = [ramp(160).map((i) => i / 4), JUMPS].map((times) => {
      answers.evaluateRow.length = 0;
      expect(times.map((t) => table.at(t))).toEqual(rowsOf(width, times));
      return answers.evaluateRow.length;
    });
    expect(taken).toEqual([ofSteps, ofJumps]);
  });
});
