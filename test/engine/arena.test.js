import { execFileSync } from "node:child_process";
import { afterEach, expect, it, vi } from "vitest";

/** A package with an arena of its own, and a way to see that arena. */
async function freshPackage() {
  vi.resetModules();
  const { arenaFor } = await import("../../src/engine/arena.js");
  return { ...(await import("../../src/index.js")), arena: () => arenaFor({ backend: "wasm" }) };
}

function ramp(length) {
  const times = new Float64Array(length);
  for (let i = 0; i < length; i++) times[i] = i;
  return times;
}

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

it("growing the memory spoils no earlier work", async () => {
  const { interpolate, arena } = await freshPackage();
  const small = interpolate([0, 1], [2, 4]);
  const earlier = small.evaluate([0.25, 0.5]);
  const before = arena().doubles.length;
  const times = ramp(2_000_000);
  expect(interpolate(times, times).evaluate([1_999_998.5])[0]).toBe(1_999_998.5);
  expect(arena().doubles.length).toBeGreaterThan(before);
  expect([small(0.5), ...earlier, ...small.evaluate([0.75])]).toEqual([3, 2.5, 3, 3.5]);
});

it("throwaway interpolants do not grow the memory, and an earlier one still answers", async () => {
  const { interpolate, arena } = await freshPackage();
  const first = interpolate([0, 1], [2, 4]);
  first.evaluate([0.5]);
  const before = arena().doubles.length;
  const times = ramp(2000);
  for (let i = 0; i < 2000; i++) interpolate(times, times)(0.5);
  expect(arena().generation).toBeGreaterThan(2);
  expect([arena().doubles.length, first.evaluate([0.5])[0]]).toEqual([before, 3]);
});

const liveSet = (interpolate) => Array.from({ length: 1000 }, (_, k) => interpolate(ramp(2000), ramp(2000).fill(k)));
const useInTurn = (live) => expect(live.map((f) => f.evaluate([7.5])[0])).toEqual([...live.keys()]);

it("live interpolants that are used in turn come to stay in memory", async () => {
  const { interpolate, arena } = await freshPackage();
  const live = liveSet(interpolate);
  for (let round = 0; round < 3; round++) useInTurn(live);
  const write = vi.spyOn(arena(), "write");
  useInTurn(live);
  expect(write).not.toHaveBeenCalled();
});

it("where the memory cannot grow, what does not fit is answered in JavaScript", async () => {
  const { interpolate, arena } = await freshPackage();
  const grow = vi.spyOn(WebAssembly.Memory.prototype, "grow").mockImplementation(() => {
    throw new RangeError("out of memory");
  });
  const live = liveSet(interpolate);
  for (let round = 0; round < 2; round++) useInTurn(live);
  const { generation } = arena();
  useInTurn(live);
  expect(grow).toHaveBeenCalled();
  expect(arena().generation).toBe(generation);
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
