import { describe, expect, it } from "vitest";
import { interpolate, interpolateTable, readTable, timeOf } from "../../src/index.js";
import { expectClose, expectRefusal } from "../support/numbers.js";

const HOUR = 3_600_000;
const DAY = 24 * HOUR;

/** Rows from one date up to another, whose values come from their dates as the file has them. */
function rowsOf(from, to, valueAt, step = DAY) {
  const count = (Date.parse(to) - Date.parse(from)) / step;
  const dates = Array.from({ length: count }, (_, i) => new Date(Date.parse(from) + i * step));
  return dates.map((date) => `${date.toISOString().slice(0, 16)},${valueAt(date)}`);
}

/** 701 for 1 July. */
const monthAndDay = (date) => 100 * (date.getUTCMonth() + 1) + date.getUTCDate();

/** The curve as a function of a date, with its integral between two dates. */
function yearly(rows, options, reading) {
  const table = readTable(`date,y\n${rows.join("\n")}\n`, { timeUnit: "d", ...reading });
  const curve = interpolateTable(table, { period: "year", ...options }).column("y");
  const at = (date) => timeOf(table, date);
  return Object.assign((date) => curve(at(date)), { curve, at, sum: (a, b) => curve.integral(at(a), at(b)) });
}

describe('period: "year"', () => {
  const days1961 = rowsOf("1961-01-01", "1962-01-01", monthAndDay);

  it("gives the same dates in every year, and bridges 29 February", () => {
    const f = yearly(days1961);
    for (const year of ["1961", "2021", "2024", "1900", "2100", "2400", "0800", "9999"]) {
      expectClose(
        ["01-01", "02-28", "03-01", "07-01", "12-31"].map((day) => f(`${year}-${day}`)),
        [101, 228, 301, 701, 1231],
      );
    }
    expectClose([f("2024-02-29"), f("2021-12-31 12:00")], [264.5, 666]);
    expect(f.curve.domain).toEqual([f.at("1961-01-01"), f.at("1961-12-31")]);
  });

  it.each(["skip", "keep", "error", 0])(
    "leaves 28 February its total beside a leap day, under missing: %j",
    (missing) => {
      const f = yearly(days1961, { measured: "total", missing });
      expectClose(["2024-02-28", "2024-02-29", "2024-03-01"].map(f), [228, 264.5, 301]);
    },
  );

  it.each([
    [{ stamp: "start" }, 0],
    [{ stamp: "middle" }, 12],
    [{ stamp: "end" }, 24],
    [{ stamp: "end", interval: 1 }, 24],
    [{ interval: "day" }, 9],
  ])("gives the mean of common and leap years with %j", (options, hours) => {
    const valueAt = (stamp) => {
      const date = new Date(stamp - hours * HOUR);
      return monthAndDay(date) + (date.getUTCFullYear() === 2012 ? 1 : -1);
    };
    const [from, to] = [2011, 2013].map((year) => new Date(Date.UTC(year, 0, 1, hours)).toISOString());
    const f = yearly(rowsOf(from, to, valueAt), { measured: "total", ties: "mean", ...options });
    expectClose(
      ["2023-02-28", "2023-03-01", "2024-02-28", "2024-02-29", "2024-03-01"].map(f),
      [228, 301, 228, 230, 301],
    );
    expectClose(["2023-12-31", "2024-01-01"].map(f), [1231, 101]);
  });

  it("keeps the total of a month, whatever its length", () => {
    const rows = [2011, 2012].flatMap((year) =>
      Array.from(
        { length: 12 },
        (_, month) => `${new Date(Date.UTC(year, month + 1, 0)).toISOString()},${year - 2000}`,
      ),
    );
    const f = yearly(rows, { measured: "total", interval: "month", ties: "mean", method: "mean-preserving" });
    expectClose([f.sum("2023-02-01", "2023-03-01"), f.sum("2024-02-01", "2024-03-01")], [11.5, 11.5], 1e-9);
    expectRefusal(() => yearly(rows, { measured: "total", ties: "mean" }), "bad-data", /more than once; pass interval/);
  });

  it.each(["day", 1])("counts a year in which a day is not listed, with interval: %j and missing: 0", (interval) => {
    const rows = ["2013-01-01,6", "2013-05-01,8", "2014-05-02,2", "2014-12-31,4"];
    const f = yearly(rows, { measured: "total", interval, missing: 0, ties: "mean" });
    expectClose([f("2030-05-01"), f("2032-02-29"), f.sum("2030-01-01", "2031-01-01")], [4, 0, 10]);
  });

  it("fills the rest of the year with the last of a few settings", () => {
    const f = yearly(["2020-04-01,1", "2020-10-01,2"], { measured: "mean" });
    expect(["2031-03-31", "2031-04-01", "2031-12-31"].map(f)).toEqual([2, 1, 2]);
  });

  it("gives the mean year of a counter that starts again each January", () => {
    const sinceNewYear = (date) => ((date - Date.UTC(new Date(date - 1).getUTCFullYear(), 0)) / DAY) * 2;
    const rows = rowsOf("2013-01-01", "2015-01-02", (date) =>
      +date === Date.UTC(2013, 5, 5) ? "NA" : sinceNewYear(date),
    );
    const f = yearly(rows, { measured: "cumulative", resets: true, ties: "mean" });
    expectClose([f.sum("2021-01-01", "2022-01-01"), f("2021-06-04"), f("2021-01-01")], [730, 2, 2], 1e-9);
  });

  it("takes months from different years, as in a typical year", () => {
    const rows = [
      ...rowsOf("1999-01-01", "1999-07-01", monthAndDay),
      ...rowsOf("1985-07-01", "1986-01-01", monthAndDay),
    ];
    expectClose(["2030-06-30", "2030-07-01", "2030-12-31"].map(yearly(rows, { measured: "total" })), [630, 701, 1231]);
  });

  it("keeps each row's offset from UTC", () => {
    const rows = rowsOf("2021-03-28T03:00Z", "2021-03-28T09:00Z", (date) => date.getUTCHours(), HOUR);
    const f = yearly(rows, {}, { timeZone: "Europe/Berlin" });
    // In 2024 the clocks changed three days later.
    expectClose([f("2021-03-28T05:00+02:00"), f("2024-03-28T05:00+02:00")], [5, 5], 1e-9);
  });

  it.each([
    ["Europe/Berlin", undefined],
    ["America/Los_Angeles", "day"],
    ["Pacific/Apia", "day"],
  ])("lets days in %s meet, although summer time starts on other dates, with interval: %s", (timeZone, interval) => {
    const rows = rowsOf("2021-01-01", "2023-01-01", (date) => date.getUTCFullYear() - 2020);
    const f = yearly(rows, { measured: "total", ties: "mean", interval }, { timeZone });
    expectClose([f.sum("2030-07-01", "2031-07-01")], [365 * 1.5], 1e-9);
  });

  it.each([
    ["noleap", 365],
    ["360_day", 360],
  ])("repeats after one year of the calendar %s", (calendar, days) => {
    const f = yearly(["2004-01-01,1", "2004-02-28,2", "2004-03-01,3", "2005-01-01,5"], { ties: "mean" }, { calendar });
    expect(["2104-01-01", "1804-02-28", "2008-03-01"].map(f)).toEqual([3, 2, 3]);
    expect(f.curve(f.at("2004-02-28") + 7 * days)).toBe(2);
  });

  it("serves Date objects, single columns, a lag and rows", () => {
    const date = [new Date("2001-01-01"), new Date("2001-07-01")];
    const perColumn = { c: { lag: DAY } };
    const met = interpolateTable(
      { date, a: [1, 2], b: [3, 4], c: [5, 6] },
      { period: "year", method: "constant", perColumn },
    );
    expect([...met.at(new Date("2044-07-01")), ...met.at(new Date("2044-07-02"))]).toEqual([2, 4, 5, 2, 4, 6]);
  });

  it("names the dates in what it refuses", () => {
    expectRefusal(() => yearly(["2011-05-01,1", "2013-05-01,2"]), "bad-data", /2011-05-01.*2013-05-01.*ties: "mean"/);
    const options = { measured: "mean", interval: "day", missing: "error" };
    expectRefusal(() => yearly(["2011-05-01,1"], options), "bad-data", /covers .*2011-05-02/);
    expectRefusal(() => yearly(days1961, { ...options, interval: "month", ties: "mean" }), "bad-data", /overlap/);
    const weeks = rowsOf("2010-01-04", "2013-01-07", () => 7, 7 * DAY);
    expectRefusal(() => yearly(weeks, { measured: "total", ties: "mean" }), "bad-data", /count more than once/);
  });

  it("is refused without dates, and where it is too large to lay out", () => {
    expectRefusal(() => interpolate([0], [1], { period: "year" }), "bad-option", /period: "year" .* dates/);
    const tableOf = (rows, step, width) => ({
      names: ["time", ...Array.from({ length: width }, (_, j) => `c${j}`)],
      columns: [Float64Array.from({ length: rows }, (_, i) => i * step), ...Array(width).fill(new Float64Array(rows))],
      clock: { unit: "min", origin: 0 },
      notes: [],
    });
    const fit = (...shape) => interpolateTable(tableOf(...shape), { period: "year" });
    expectRefusal(() => fit(52_560, 10, 1), "too-large", /52560 rows .* 20000000 knots; aggregate/);
    expectRefusal(() => fit(8760, 60, 20), "too-large", /20 columns .* 50000000 knots; .*select/);
  });
});
