import { cpSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { ROOT, workspace } from "../support/command.js";
import { deSolve, expectRows, runNode } from "./support.js";

const { path } = workspace();
const run = (name, root = ROOT) => runNode([join(root, "examples", name)], tmpdir());

/** The printed lines that hold only numbers. */
function numberRows(text) {
  const rows = text.split("\n").map((line) => line.trim().split(/,| +/).map(Number));
  return rows.filter((row) => row.length > 1 && row.every(Number.isFinite));
}

/** The pond's exact daily states: on each day, both equations are linear with a linear or constant forcing. */
function exactPond() {
  const lines = readFileSync(join(ROOT, "examples/seattle-weather.csv"), "utf8").trim().split("\n").slice(1);
  const weather = lines.map((line) => {
    const [date, rain, high, low] = line.split(",");
    return { year: Number(date.slice(0, 4)), rain: Number(rain), air: (Number(high) + Number(low)) / 2 };
  });
  let [temp, store] = [8, 0];
  const days = weather.map((day, i) => {
    const start = { ...day, temp, store };
    const next = (weather[i + 1] ?? day).air;
    const lag = (next - day.air) / 0.2;
    temp = next - lag + (temp - day.air + lag) * Math.exp(-0.2);
    store = day.rain / 0.1 + (store - day.rain / 0.1) * Math.exp(-0.1);
    return start;
  });
  return { days, temp, store };
}

describe("the examples, run from another folder", () => {
  it("seattle-pond prints the exact solution, the backend and its speed", () => {
    const text = run("seattle-pond.js");
    const { days, temp, store } = exactPond();
    const yearly = [2012, 2013, 2014, 2015].map((year) => {
      const of = (name) => days.filter((day) => day.year === year).map((day) => day[name]);
      const rain = of("rain").reduce((a, b) => a + b);
      return [year, Math.min(...of("temp")), Math.max(...of("temp")), rain, Math.max(...of("store"))];
    });
    expectRows(numberRows(text), yearly, 0.05);
    const [, ...last] = text.match(/pond (\S+) °C, store (\S+) mm/);
    expectRows([last.map(Number)], [[temp, store]], 1e-6);
    expect(text).toContain("backend: wasm");
    expect(text).toMatch(/first run.* \d+\.\d ms\nwarm run.* \d+\.\d ms\nlookups alone.* \d+ million a second/);
  });

  it("food-chain agrees with deSolve", () => {
    expectRows(numberRows(run("food-chain.js")), deSolve.foodChain.rows, 1e-7);
  });

  it("dosing adds up its tablets, and tells when the level passes the limit", () => {
    const text = run("dosing.js");
    // Bateman's function for one tablet.
    const one = (age) => (age > 0 ? (250 / 40 / 0.9) * (Math.exp(-0.1 * age) - Math.exp(-age)) : 0);
    const level = (hour) => [0, 12, 24, 36].reduce((sum, at) => sum + one(hour - at), 0);
    const rows = numberRows(text);
    expectRows(
      rows,
      rows.map(([hour]) => [hour, level(hour)]),
      1e-4,
    );
    const spells = [...text.matchAll(/from hour (\S+) to (\S+)/g)].flatMap(([, ...hours]) => hours.map(Number));
    expectRows([spells.map(level)], [new Array(6).fill(6)], 1e-3);
    expect(rows).toHaveLength(12);
    expect(rows.at(-1)[1]).toBe(0.5);
  });

  it("soil-column damps and delays the year as the heat equation says", () => {
    const [[top, topSwing, topDay], ...deeper] = numberRows(run("soil-column.js"));
    // A yearly wave falls by e, and lags by one radian, over this depth.
    const depth = Math.sqrt((0.05 * 365.25) / Math.PI);
    expect(deeper).toHaveLength(3);
    for (const [metres, swing, day] of deeper) {
      expect(Math.log(topSwing / swing)).toBeCloseTo((metres - top) / depth, 1);
      expect((2 * Math.PI * (day - topDay)) / 365.25).toBeCloseTo((metres - top) / depth, 1);
    }
  });

  it("epidemic agrees with deSolve's dede", () => {
    const judged = JSON.parse(readFileSync(join(ROOT, "test/expected/delays.json"), "utf8"));
    const { times, values } = judged.find(({ name }) => name === "seir");
    const wanted = times.map((day, i) => [day, ...values[i].slice(0, 3).map((share) => 1e6 * share)]);
    expectRows(
      numberRows(run("epidemic.js")),
      wanted.filter(([day]) => day % 10 === 0),
      1,
    );
  });

  it("own-solver finds every dose, also in a copy that has no odex", () => {
    const since = (start, hour) => (hour > start ? 80 * (1 - Math.exp(-0.1 * (hour - start))) : 0);
    const amount = (hour) => [8, 32, 56].reduce((sum, at) => sum + since(at, hour) - since(at + 0.25, hour), 0);
    const wanted = [8, 8.25, 32, 32.25, 56, 56.25, 72].map((hour) => [hour, amount(hour)]);
    expectRows(numberRows(run("own-solver.js")), wanted, 1e-7);
    for (const part of ["package.json", "dist", "examples"]) cpSync(join(ROOT, part), path(part), { recursive: true });
    expectRows(numberRows(run("own-solver.js", path("."))), wanted, 1e-7);
  });

  it("random-walk gives both observers the same walk, which the strip slows", () => {
    const text = run("random-walk.js");
    const rows = numberRows(text);
    const [, ...last] = rows.at(-1);
    expect(text).toContain("time 0: 500 of 500 particles in the strip");
    expect(text).toContain(`kept 101 states; the last has the spread ${last.map((sd) => sd.toFixed(4))}`);
    // After n steps of length d in random directions, each coordinate has the spread d √(n / 2).
    const spread = (d, n) => d * Math.sqrt(n / 2);
    expectRows([rows[1]], [[1, spread(0.3, 1), spread(0.3, 1)]], 0.02);
    expect(Math.min(...last)).toBeGreaterThan(1.2 * spread(0.3, 100));
    expect(Math.max(...last)).toBeLessThan(0.9 * spread(1, 100));
  });
});
