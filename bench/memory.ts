// What interpolants cost in memory. Each scenario runs in a process of its own.
import { execFileSync } from "node:child_process";
import { getHeapStatistics } from "node:v8";
import { type Interpolant, interpolate, interpolateTable, type MethodName } from "forcings";

const peak = (): number => 1024 * process.resourceUsage().maxRSS;
const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(0)} MB`;

function series(length: number): [times: Float64Array, values: Float64Array] {
  const times = new Float64Array(length);
  for (let i = 0; i < length; i++) times[i] = i + 0.7 * Math.sin(i) + 9 * Math.sin(i / 99);
  return [times, times.map(Math.sin)];
}

function throwaway(): string {
  const first = interpolate([0, 1], [2, 4]);
  const [times, values] = series(200);
  const start = performance.now();
  for (let i = 0; i < 300_000; i++) interpolate(times, values, { method: "pchip" })(100);
  const each = (1000 * (performance.now() - start)) / 300_000;
  return `peak ${megabytes(peak())}, ${each.toFixed(0)} µs each; an earlier one gives ${first.evaluate([0.5])} of 3`;
}

function live(): string {
  const [times, values] = series(200);
  const all = Array.from({ length: 20_000 }, () => interpolate(times, values));
  const [at, out] = [Float64Array.of(100), new Float64Array(1)];
  const rounds = Array.from({ length: 8 }, () => {
    const start = performance.now();
    for (const f of all) f.evaluate(at, out);
    return (performance.now() - start).toFixed(0);
  });
  return `peak ${megabytes(peak())}; ms for each round of them all: ${rounds.join(", ")}`;
}

function large(method: MethodName, knots: number): string {
  const [times, values] = series(knots);
  const [before, start] = [process.memoryUsage.rss(), performance.now()];
  interpolate(times, values, { method }).evaluate([100]);
  const each = (1e6 * (performance.now() - start)) / knots;
  return `peak ${((peak() - before) / knots).toFixed(0)} bytes and ${each.toFixed(0)} ns a knot`;
}

/** The least that the heap grows by in a pass, once the code is optimised. A pass with a collection is left out. */
function garbageOf(lookups: number, pass: () => void): string {
  const growths = Array.from({ length: 200 }, () => {
    const before = getHeapStatistics().used_heap_size;
    pass();
    return getHeapStatistics().used_heap_size - before;
  });
  return (Math.min(...growths.slice(-10).filter((growth) => growth >= 0)) / lookups).toFixed(2);
}

function garbage(): string {
  const [time, y] = series(10_000);
  const f: Interpolant = interpolate(time, y, { method: "pchip" });
  const table = interpolateTable({ time, y, z: y });
  const at = new Float64Array(40_000).map((_, i) => (i % 20_000 < 10_000 ? i / 40 : (i * 7919.1) % 9000));
  const [out, row] = [new Float64Array(at.length), new Float64Array(2)];
  const calls = garbageOf(at.length, () => {
    for (let i = 0; i < at.length; i++) out[i] = f(at[i]);
  });
  const rows = garbageOf(at.length, () => {
    for (let i = 0; i < at.length; i++) table.at(at[i], row);
  });
  return `bytes for each: call ${calls}, row ${rows}, time of a batch ${garbageOf(at.length, () => f.evaluate(at, out))}`;
}

const SCENARIOS: Record<string, () => string> = {
  "300,000 throwaway pchip of 200 knots": throwaway,
  "20,000 live lines of 200 knots, in turn": live,
  "linear, 1,000,000 knots": () => large("linear", 1e6),
  "pchip, 1,000,000 knots": () => large("pchip", 1e6),
  "natural, 10,000,000 knots": () => large("natural", 1e7),
  "pchip, 10,000,000 knots": () => large("pchip", 1e7),
  "garbage in a hot loop": garbage,
};

const [script, chosen] = process.argv.slice(1);
if (chosen) console.log(`${chosen}: ${SCENARIOS[chosen]()}`);
else for (const name of Object.keys(SCENARIOS)) execFileSync(process.execPath, [script, name], { stdio: "inherit" });
