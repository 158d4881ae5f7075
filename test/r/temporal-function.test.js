import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, it, vi } from "vitest";
import { sdTemporalFunction } from "../../src/index.js";
import cases from "../expected/methods.json";
import { expectClose } from "../support/numbers.js";

const folder = mkdtempSync(join(tmpdir(), "forcings-"));
afterAll(() => rmSync(folder, { recursive: true }));

function withWarnings(x, options) {
  const warnings = [];
  return [sdTemporalFunction(x, { ...options, onWarning: (message) => warnings.push(message) }), warnings];
}

it("gives a diet in steps", () => {
  const diet = sdTemporalFunction({ time: [0, 5, 10], value: [10, 50, 100] }, { method: "constant" });
  expect([2, 7, 10].map(diet)).toEqual([10, 50, 100]);
});

it.each(cases.filter((c) => c.beyond && c.data !== "epoch milliseconds"))(
  "extrapolates $method on $data as R does",
  (c) => {
    const f = sdTemporalFunction({ t: c.times, y: c.values }, { method: c.method });
    expectClose(c.beyond.map(f), c.beyondValue, 1e-9 * Math.max(1, ...c.beyondValue.map(Math.abs)));
  },
);

it("makes a constant of a number or a single row", () => {
  for (const method of ["linear", "natural", "periodic"]) {
    for (const x of [7, [[3, 7]]]) expect([-1e9, 1e9].map(sdTemporalFunction(x, { method }))).toEqual([7, 7]);
  }
});

it("takes the mean of ties, holds other methods, and finds columns by name or number", () => {
  const frame = [
    { id: "a", y: 2, t: 0 },
    { id: "b", y: 4, t: 0 },
    { id: "c", y: 5, t: 1 },
  ];
  expect([0, 9].map(sdTemporalFunction(frame, { colTimes: 3, colValue: "y", method: "pchip" }))).toEqual([3, 5]);
});

it("warns of a periodic series' unequal ends, and uses the first", () => {
  const [f, warnings] = withWarnings({ t: [0, 1, 2], y: [1, 3, 2] }, { method: "periodic" });
  expect([f(2), f(3), f(1.5)]).toEqual([1, 3, 2]);
  expect(warnings).toEqual([expect.stringMatching(/first serves both/)]);
});

it("reads a file, whose text columns count", () => {
  writeFileSync(join(folder, "diet.csv"), "site;kg;day\nnorth;1,5;0\nnorth;2,5;10\n");
  for (const options of [
    { colTimes: 3, colValue: 2 },
    { colTimes: "day", colValue: "kg", sep: ";", dec: ",", header: true },
  ]) {
    const [f, warnings] = withWarnings("diet.csv", { ...options, timeSeriesDirectory: folder });
    expect([f(5), warnings]).toEqual([2, []]);
  }
});

it("counts a file's dates in timeUnit, and warns where none is given", () => {
  const file = join(folder, "dated.csv");
  writeFileSync(file, "date,y\n2020-01-01,0\n2020-01-21,40\n");
  const [f, warnings] = withWarnings(file, { timeUnit: "d", origin: "start" });
  expect([f(10), warnings]).toEqual([20, []]);
  expect(withWarnings(file)[1]).toEqual([expect.stringMatching(/milliseconds since 1970.*timeUnit: "d"/)]);
  expect(withWarnings(file, { timeUnit: "ms" })[1]).toEqual([]);
});

it("takes the reader's options, and then its choice of the time", () => {
  const file = join(folder, "parts.csv");
  writeFileSync(file, "y,year,month,day\n0,2020,1,1\n-99,2020,1,2\n8,2020,1,5\n");
  const options = { timeColumn: ["year", "month", "day"], timeUnit: "d", origin: "start", missingValues: [-99] };
  expect(withWarnings(file, options)[0](1)).toBe(2);
});

it("does not take the column that picks the rows for the values", () => {
  writeFileSync(join(folder, "sites.csv"), "id,t,y\n1,0,1\n2,0,2\n1,50,6\n2,50,7\n");
  expect(withWarnings(join(folder, "sites.csv"), { where: { id: 2 } })[0](10)).toBe(3);
});

it("passes on what the reader finds suspect in its column", () => {
  writeFileSync(join(folder, "gap.csv"), "t,y\n0,1\n1,-9999\n2,3\n");
  expect(withWarnings(join(folder, "gap.csv"))[1]).toEqual([expect.stringMatching(/-9999/)]);
});

it.each([
  ["absent.csv", {}, /absent\.csv/],
  [{ t: [0], y: [1] }, { colValue: 3 }, /colValue is 3/],
  [{ t: [0], y: [1] }, { method: "cubic" }, /"cubic"/],
  [{ t: [0], y: [1] }, { colValues: 2 }, /"colValues"/],
  [{ t: [0, 1, 2], y: [0, 1, 0] }, { method: "hyman" }, /monotone/],
  [{ t: [0], y: [1] }, { timeUnit: "d" }, /timeUnit says how to read a file/],
  ["examples/seattle-weather.csv", { sep: ",", delimiter: ";" }, /sep and option delimiter mean the same/],
  [null, {}, /frame is null/],
])("gives null and a reason for %j with %j", (x, options, reason) => {
  expect(withWarnings(x, options)).toEqual([null, [expect.stringMatching(reason)]]);
});

it("warns on the console by default", () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  expect(sdTemporalFunction([])).toBeNull();
  expect(warn).toHaveBeenCalledWith(expect.stringMatching(/no rows/));
  warn.mockRestore();
});
