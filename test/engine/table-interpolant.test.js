import { describe, expect, it } from "vitest";
import { interpolate, interpolateTable } from "../../src/index.js";
import { BACKENDS, expectClose, expectRefusal } from "../support/numbers.js";

const weather = { time: [0, 1, 2, 3], temp: [4, 6, 10, 8], rain: [0, 2, null, 1], note: ["a", "b", "c", "d"] };

describe.each(BACKENDS)("on %s", (backend) => {
  const options = { backend, select: ["rain", "temp"], outside: "hold", perColumn: { rain: { method: "constant" } } };

  it("gives the selected columns, each with its own options and its own missing values", () => {
    const met = interpolateTable(weather, options);
    const out = new Float64Array(2);
    expect(met.names).toEqual(["rain", "temp"]);
    expect(met.at(2.5, out)).toBe(out);
    expect([...out, ...met.at(9)]).toEqual([2, 9, 1, 8]);
    expect(met.column("rain").integral(0, 3)).toBe(4);
    expect(met.breaks(0, 3)).toEqual([1, 2]);
  });

  it("resamples to a table that keeps the clock", () => {
    const clock = { unit: "d", origin: 0 };
    const table = {
      names: ["day", "y"],
      columns: [Float64Array.of(0, 2), Float64Array.of(1, 5)],
      clock,
      notes: ["old"],
    };
    expect(interpolateTable(table, { backend }).resample([1, 0.5])).toEqual({
      names: ["day", "y"],
      columns: [Float64Array.of(1, 0.5), Float64Array.of(3, 2)],
      clock,
      notes: [],
    });
  });

  it.each([1, 3, 4, 9])("a row of %d columns of mixed methods equals its columns", (width) => {
    const time = [0, 1, 2.5, 4];
    const methods = ["linear", "next", "natural", "constant", "nearest"];
    const columns = Array.from({ length: width }, (_, j) => [
      `c${j}`,
      time.map((t) => Math.sin(t + j)),
      { method: methods[j % 5] },
    ]);
    const perColumn = Object.fromEntries(columns.map(([name, , own]) => [name, own]));
    const table = interpolateTable({ time, ...Object.fromEntries(columns) }, { backend, perColumn });
    const singles = columns.map(([, values, own]) => interpolate(time, values, own));
    for (let t = 0; t <= 4; t += 0.125) expect([...table.at(t)]).toEqual(singles.map((f) => f(t)));
  });

  it("a column with no value is NaN everywhere", () => {
    const table = interpolateTable({ time: [0, 1], empty: [null, null], y: [0, 2] }, { backend });
    expectClose(table.at(0.5), [null, 1]);
    expect(table.breaks(0, 1)).toEqual([]);
  });

  it("a column's own outside rule replaces the table's period", () => {
    const frame = { time: [0, 1], a: [0, 1], b: [0, 1] };
    expect([...interpolateTable(frame, { backend, period: 2, perColumn: { b: { outside: "hold" } } }).at(2.5)]).toEqual(
      [0.5, 1],
    );
  });

  it("names the column whose data a time is outside of", () => {
    const table = interpolateTable({ time: [0, 1, 2], a: [0, 1, 2], b: [0, 1, null] }, { backend });
    expectRefusal(() => table.at(1.5), "out-of-range", /last time, 1, of column "b"/);
  });
});

const met = () => interpolateTable(weather, { select: ["temp"] });

it.each([
  [() => interpolateTable(weather), "bad-data", /index 0 of column "note" is "a"/],
  [() => interpolateTable({ time: [0] }), "bad-data", /only times/],
  [() => interpolateTable(weather, { select: ["tmp"] }), "bad-option", /"tmp".*"temp", "rain"/],
  [() => interpolateTable(weather, { select: "temp" }), "bad-option", /list of column names/],
  [() => interpolateTable(weather, { perColumn: { snow: {} } }), "bad-option", /perColumn.*"snow"/],
  [() => interpolateTable(weather, { perColumn: { rain: { metod: "next" } } }), "bad-option", /"rain".*"metod"/],
  [
    () => interpolateTable(weather, { select: ["temp"], method: "cubic", perColumn: { temp: { method: "next" } } }),
    "bad-option",
    /"cubic"/,
  ],
  [() => met().column("rain"), "bad-option", /"rain".*"temp"/],
  [() => met().at(1, new Float64Array(2)), "bad-option", /length 1/],
  [() => met().at("1"), "bad-data", /not a number/],
])("refuses %s", (action, code, message) => expectRefusal(action, code, message));
