import { execFileSync } from "node:child_process";
import { afterEach, expect, it, vi } from "vitest";
import { freshPackage } from "./fresh-package.js";

function ramp(length) {
  const times = new Float64Array(length);
  for (let i = 0; i < length; i++) times[i] = i;
  return times;
}

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

const sizeOf = (arena) => arena().doubles.length;

it("a larger memory spoils no earlier work", async () => {
  const { interpolate, interpolateTable, arena } = await freshPackage();
  const small = interpolate([0, 1], [2, 4]);
  const earlier = small.evaluate(ramp(100).fill(0.5));
  const wide = interpolateTable([0, 1].map((t) => ramp(200).map((j) => t * (j || 1))));
  const rowBefore = wide.at(0.5);
  const before = sizeOf(arena);
  const times = ramp(2_000_000);
  const large = interpolate(times, times);
  for (let round = 0; round < 4; round++) expect(large.evaluate(times, times)[1_999_998]).toBe(1_999_998);
  expect(sizeOf(arena)).toBeGreaterThan(before);
  expect([small(0.5), earlier[99], ...small.evaluate([0.75])]).toEqual([3, 3, 3.5]);
  expect([rowBefore[9], wide.at(0.25)[9]]).toEqual([5, 2.5]);
});

it("one batch on a large curve does not enlarge the memory", async () => {
  const { interpolate, arena } = await freshPackage();
  const before = sizeOf(arena);
  const times = ramp(50_000);
  expect(interpolate(times, times, { method: "pchip" }).evaluate(times)[49_998]).toBe(49_998);
  expect(sizeOf(arena)).toBe(before);
});

it("a large curve that waits for memory does not hasten or delay another's turn", async () => {
  const { interpolate, answers, arena } = await freshPackage();
  const before = sizeOf(arena);
  const times = ramp(50_000);
  for (let i = 0; i < 8; i++) interpolate(times, times, { method: "pchip" }).evaluate(times);
  expect([sizeOf(arena), answers.evaluateChunk.length]).toEqual([before, 0]);
  expect(interpolate([0, 200], [0, 400]).evaluate(ramp(200))[7]).toBe(14);
  expect(answers.evaluateChunk).toHaveLength(1);
});

/** Enough times for a curve of 2,000 knots to be worth its copy into WASM. */
const BATCH = ramp(200);

it("throwaway interpolants do not enlarge the memory, and an earlier one still answers", async () => {
  const { interpolate, arena } = await freshPackage();
  const first = interpolate([0, 200], [2, 402]);
  first.evaluate(BATCH);
  const before = sizeOf(arena);
  const times = ramp(2000);
  for (let i = 0; i < 200; i++) interpolate(times, times).evaluate(BATCH);
  expect(arena().generation).toBeGreaterThan(2);
  expect([sizeOf(arena), first.evaluate([0.5])[0]]).toEqual([before, 3]);
});

it("calls and rows that the kernel has answered stay right when others take their place in memory", async () => {
  const { interpolate, interpolateTable, arena } = await freshPackage();
  const backend = "wasm";
  const throwaway = () => interpolate(ramp(2000), ramp(2000).fill(-1), { backend })(0.5);
  throwaway();
  const f = interpolate([0, 1], [2, 4], { backend });
  const table = interpolateTable({ time: [0, 1], a: [2, 4], b: [4, 8] }, { backend });
  expect([f(0.5), ...table.at(0.5)]).toEqual([3, 3, 6]);
  const { generation } = arena();
  while (arena().generation === generation) throwaway();
  throwaway();
  throwaway();
  expect([f(0.25), ...table.at(0.25)]).toEqual([2.5, 2.5, 5]);
});

const liveSet = (interpolate) => Array.from({ length: 100 }, (_, k) => interpolate(ramp(2000), ramp(2000).fill(k)));
const useInTurn = (live) => expect(live.map((f) => f.evaluate(BATCH)[7])).toEqual([...live.keys()]);

it("live interpolants that are used in turn come to stay in memory", async () => {
  const { interpolate, arena } = await freshPackage();
  const live = liveSet(interpolate);
  const write = vi.spyOn(arena(), "write");
  for (let round = 0; round < 50; round++) useInTurn(live);
  expect(write).toHaveBeenCalled();
  write.mockClear();
  useInTurn(live);
  expect(write).not.toHaveBeenCalled();
});

it("where there is no larger memory, what does not fit is answered in JavaScript", async () => {
  const { interpolate, arena } = await freshPackage();
  const live = liveSet(interpolate);
  const memory = vi.spyOn(WebAssembly, "Memory").mockImplementation(
    class {
      constructor() {
        throw new RangeError("out of memory");
      }
    },
  );
  const write = vi.spyOn(arena(), "write");
  for (let round = 0; round < 30; round++) useInTurn(live);
  expect(memory).toHaveBeenCalled();
  // Curves that pushed each other out would be copied at each use.
  expect(write.mock.calls.filter(([part]) => part.parts).length).toBeLessThan((30 * live.length) / 4);
});

it("where WASM cannot be compiled, the JS backend takes over", async () => {
  vi.stubGlobal("WebAssembly", undefined);
  const { interpolate } = await freshPackage();
  const f = interpolate([0, 1], [2, 4]);
  expect([f(0.5), f.backend]).toEqual([3, "js"]);
  expect(() => interpolate([0, 1], [2, 4], { backend: "wasm" })).toThrow(/WASM cannot be started.*backend: "auto"/);
});

it("the built package works in a Node without WASM", () => {
  const script = `import { interpolate } from "forcings"; const f = interpolate([0, 1], [2, 4]); console.log(f(0.5), f.backend);`;
  const printed = execFileSync(process.execPath, ["--jitless", "--input-type=module", "-e", script], { stdio: "pipe" });
  expect(String(printed)).toBe("3 js\n");
});
