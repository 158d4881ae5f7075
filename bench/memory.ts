// What interpolants cost in memory. Each scenario runs in a process of its own.
import { execFileSync } from "node:child_process";
import { getHeapStatistics } from "node:v8";
import { type Interpolant, interpolate, interpolateGrid, interpolateTable, type MethodName } from "forcings";

const peak = (): number => 1024 * process.resourceUsage().maxRSS;
const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(0)} MB`;

function heldBytes(): number {
  // Buffers are freed in the background, and a collection waits for those of the one before.
  for (let i = 0; i < 2; i++) globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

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

function survivors(): string {
  const [times, values] = series(20);
  const kept: Interpolant[] = [];
  const before = heldBytes();
  for (let i = 0; i < 500_000; i++) {
    const f = interpolate(times, values, { method: "natural" });
    f(10);
    if (i % 100 === 0) kept.push(f);
  }
  const asBuilt = heldBytes() - before;
  for (const f of kept) f.evaluate(times);
  return `${megabytes(asBuilt)} held, and ${megabytes(heldBytes() - before)} once all ${kept.length} have had a batch`;
}

function wide(width: number): string {
  const [time, values] = series(64);
  const columns = [time, ...Array.from({ length: width }, (_, j) => values.map((value) => value + j))];
  const table = { names: columns.map((_, j) => `c${j}`), columns, clock: null, notes: [] };
  const [before, start] = [process.memoryUsage.rss(), performance.now()];
  interpolateTable(table, { method: "natural" }).at(30);
  const each = (1e6 * (performance.now() - start)) / (64 * width);
  return `peak ${((peak() - before) / (64 * width)).toFixed(0)} bytes and ${each.toFixed(0)} ns a cell`;
}

function live(): string {
  const [times, values] = series(200);
  const all = Array.from({ length: 20_000 }, () => interpolate(times, values));
  const [at, out] = [times.slice(50, 100), new Float64Array(50)];
  const rounds = Array.from({ length: 24 }, () => {
    const start = performance.now();
    for (const f of all) f.evaluate(at, out);
    return (performance.now() - start).toFixed(0);
  });
  return `peak ${megabytes(peak())}; a round of batches takes ${rounds[0]} ms at first, and ${rounds.at(-1)} in the end`;
}

function large(method: MethodName, knots: number): string {
  const [times, values] = series(knots);
  const out = times.slice();
  const [before, start] = [process.memoryUsage.rss(), performance.now()];
  const bytes = (): string => ((peak() - before) / knots).toFixed(0);
  const f = interpolate(times, values, { method });
  const built = `${bytes()} bytes and ${((1e6 * (performance.now() - start)) / knots).toFixed(0)} ns a knot`;
  // Enough lookups for the curve to get its index and its copy in WASM memory.
  for (let i = 0; i < 5; i++) f.evaluate(times, out);
  return `peak ${built} to build; ${bytes()} bytes in heavy use`;
}

/** A field of 180 × 360 places. Memory is beside the caller's own values, which take 8 bytes a cell. */
function grid(method: "linear" | "natural", times: number): string {
  const [[time], [lat], [lon]] = [times, 180, 360].map(series);
  const values = new Float64Array(times * 180 * 360);
  for (let i = 0; i < values.length; i++) values[i] = i % 97;
  const [before, start] = [process.memoryUsage.rss(), performance.now()];
  const field = interpolateGrid({ axes: { time, lat, lon }, values }, { method, backend: "wasm" });
  const each = (1e6 * (performance.now() - start)) / values.length;
  const bytes = (): string => ((peak() - before) / values.length).toFixed(1);
  const built = bytes();
  field.evaluate([1, 2, lon]);
  return `${each.toFixed(0)} ns and a peak of ${built} bytes a cell to build; ${bytes()} bytes with the kernel's copy`;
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
  "5,000 cubics of 20 knots, kept from among 500,000": survivors,
  "20,000 live lines of 200 knots, in turn": live,
  "linear, 1,000,000 knots": () => large("linear", 1e6),
  "pchip, 1,000,000 knots": () => large("pchip", 1e6),
  "natural, 10,000,000 knots": () => large("natural", 1e7),
  "pchip, 10,000,000 knots": () => large("pchip", 1e7),
  "a table of 10,000 cubics of 64 knots": () => wide(10_000),
  "a table of 100,000 cubics of 64 knots": () => wide(100_000),
  "a linear grid of 3 million cells": () => grid("linear", 48),
  "a linear grid of 30 million cells": () => grid("linear", 480),
  "a cubic grid of 3 million cells": () => grid("natural", 48),
  "a cubic grid of 30 million cells": () => grid("natural", 480),
  "garbage in a hot loop": garbage,
};

const [script, chosen] = process.argv.slice(1);
if (chosen) {
  console.log(`| ${chosen} | ${SCENARIOS[chosen]()} |`);
} else {
  console.log("| scenario | result |\n| --- | --- |");
  for (const name of Object.keys(SCENARIOS)) {
    execFileSync(process.execPath, ["--expose-gc", script, name], { stdio: "inherit" });
  }
}
