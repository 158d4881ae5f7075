import fc from "fast-check";
import { expect, it } from "vitest";
import { ForcingsError, forcingFunctions, interpolate, loadForcings } from "../../src/index.js";
import { METHOD_NAMES } from "../../src/methods/index.js";
import { describeWith } from "../support/tools.js";
import { row, STRICT, workshop } from "./workshop.js";

const { write, build } = workshop();

const share = fc.integer({ min: 0, max: 999_983 }).map((n) => n / 999_983);
const side = fc.constantFrom("error", "nan", "hold", "linear", "extend", 0, -2.5, NaN, Infinity);

/** Tables whose times are even, uneven or crowded, at several scales, with every rule for the outside. */
const tables = fc
  .record({
    origin: fc.constantFrom(0, -7.3, 0.1, 1700000001, -1e-7),
    unit: fc.constantFrom(1, 0.1, 3600, 1e-3),
    spacing: fc.constantFrom(0, 1, 12),
    knots: fc.array(fc.tuple(share, fc.oneof(share, fc.constantFrom(0.5, 0.25))), { minLength: 2, size: "medium" }),
    beyond: fc.oneof(fc.tuple(side, side), fc.constantFrom("repeat", 1, 1.37)),
  })
  .map(({ origin, unit, spacing, knots, beyond }) => {
    let time = origin;
    const times = knots.map(([gap]) => (time += unit * (1e-3 + gap ** spacing)));
    const values = knots.map(([, value]) => 40 * (value - 0.5));
    const span = times.at(-1) - times[0];
    return { times, values, options: typeof beyond === "number" ? { period: beyond * span } : { outside: beyond } };
  });

/** Knots, their closest neighbours and points between, in several cycles, and the far and the odd; then shuffled. */
function probes(times, period = times.at(-1) - times[0]) {
  const near = times.flatMap((time, i) => [time, (time + (times[i + 1] ?? time + 1)) / 2]);
  const cycles = [0, 1, -3, 1000].flatMap((cycle) => near.map((time) => time + cycle * period));
  const beside = cycles.flatMap((time) => [time * (1 - 2 ** -52), time, time * (1 + 2 ** -52)]);
  const misses = [1e-15, 1e-12, 1e-10, 1e-8].flatMap((miss) => [times[0] - miss, times.at(-1) + miss]);
  const far = [1e18, 1e300, 1e305, Infinity].flatMap((time) => [time, -time]);
  const all = [...beside, ...misses, ...far, NaN, 0, -0];
  return [...all, ...all.map((_, i) => all[(i * 7919) % all.length])];
}

function outcome(f, time) {
  try {
    return f(time);
  } catch (error) {
    if (error.code === "out-of-range") return "out of range";
    throw error;
  }
}

function expectAgreement(drive, cases) {
  const calls = cases.flatMap(({ name, times, options, f }) => probes(times, options.period).map((t) => [name, t, f]));
  const results = drive(calls.map(([name, time]) => [name, time]));
  expect(results).toHaveLength(calls.length);
  const differences = calls
    .map(([name, time, f], i) => {
      const { value, error } = results[i];
      const isRefused = error?.includes("is outside the data") && value === Number.MAX_VALUE;
      return { name, time, fortran: isRefused ? "out of range" : (error ?? value), js: outcome(f, time) };
    })
    .filter(({ fortran, js }) => !Object.is(fortran, js));
  expect(differences.slice(0, 5)).toEqual([]);
}

/** Adds gaps, jumps and whatever the method needs. */
function roughened({ times, values, options }, i) {
  const method = METHOD_NAMES[i % METHOD_NAMES.length];
  const rough = { times: [...times], values: method === "hyman" ? values.toSorted((a, b) => a - b) : [...values] };
  const extra = [{}, { missing: "keep" }, { ties: "jump" }, { maxGap: times[1] - times[0] }, {}][i % 5];
  const at = 1 + (i % (times.length - 1));
  if (extra.missing) rough.values[at] = NaN;
  if (extra.ties) rough.times[at] = times[at - 1];
  if (method === "periodic") rough.values[times.length - 1] = values[0];
  const slopes = { clamped: [1, -2], hermite: values.map(Math.sin) }[method];
  return { ...rough, name: `f${i}`, options: { ...options, ...extra, method, slopes } };
}

function fitted(series) {
  try {
    return [{ ...series, f: interpolate(series.times, series.values, series.options) }];
  } catch (error) {
    if (error instanceof ForcingsError) return [];
    throw error;
  }
}

function embedded(cases) {
  const rows = cases.map(({ name, times, values, options }) => {
    const table = { names: ["time", "y"], columns: [times, values], clock: null };
    return row(name, table, "y", { mode: -1, ...options });
  });
  return forcingFunctions(rows, { embed: true });
}

describeWith(["gfortran"], "Fortran and JavaScript", () => {
  it("give the same bits from random files, in each mode, in any order and with any outside rule", () => {
    const samples = fc.sample(tables, { seed: 5, numRuns: 60 });
    const rows = samples.map(({ times, values, options }, i) => {
      const file = write(`${i}.txt`, `time y\n${times.map((time, k) => `${time} ${values[k]}\n`).join("")}`);
      return row(`f${i}`, file, "y", { mode: (i % 3) - 1, ...options });
    });
    const functions = loadForcings(rows);
    const cases = samples.map((sample, i) => ({ ...sample, name: `f${i}`, f: functions[`f${i}`] }));
    expectAgreement(build(forcingFunctions(rows), rows, [...STRICT, "-O2"]), cases);
  });

  it("give the same bits from embedded data, with every method, gaps and jumps", () => {
    const lone = { name: "lone", times: [3], values: [7], options: { outside: ["error", "hold"] } };
    const cases = [...fc.sample(tables, { seed: 6, numRuns: 80 }).map(roughened), lone].flatMap(fitted);
    expect(new Set(cases.map(({ options }) => options.method ?? "linear"))).toEqual(new Set(METHOD_NAMES));
    expectAgreement(build(embedded(cases), cases, [...STRICT, "-O2"]), cases);
  });

  it.each([false, true])("read numbers back bit for bit, with embed: %s", (embed) => {
    const numbers = [5e-324, 2.2250738585072014e-308, 1e-7, 0.1, 360, 1700000001, 2 ** 53 + 2, 1e21, 1e23, 1e300];
    const file = write("literals.txt", `time y\n${numbers.map((x) => `${x} ${x}\n`).join("")}`);
    const rows = [row("y", file, "y", { mode: 1 })];
    const results = build(forcingFunctions(rows, { embed }), rows)(numbers.map((x) => ["y", x]));
    expect(results.map(({ value }) => value)).toEqual(numbers);
  });

  it("agree on 50,000 embedded knots of 17 digits, within 132 columns and 255 continuation lines", () => {
    const times = Array.from({ length: 50_000 }, (_, i) => i + Math.sin(i) / 3);
    const cases = fitted({ name: "y", times, values: times.map(Math.cos), options: { method: "pchip" } });
    const source = embedded(cases);
    expect(source).not.toMatch(/^.{133}/m);
    const statements = source.replaceAll("&\n", "\0").split("\n");
    expect(statements.filter((statement) => statement.split("\0").length > 256)).toEqual([]);
    expectAgreement(build(source, cases), [{ ...cases[0], times: times.filter((_, i) => i % 499 === 99) }]);
  });
});
