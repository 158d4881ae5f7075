// The options that say which time a row covers, and what stands for the rest.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { interpolate, interpolateTable, readTable, timeOf } from "../../src/index.js";
import { forAll } from "../support/meaning.js";
import { expectClose, expectRefusal, seeded } from "../support/numbers.js";

const totalsOf = (f, edges) => edges.slice(1).map((end, i) => f.integral(edges[i], end));
const sum = (list) => list.reduce((total, value) => total + value, 0);
const total = (times, values, options) => interpolate(times, values, { measured: "total", ...options });

/** The curve of dated rows, and a function from a date to its time. */
function dated(rows, options, reading) {
  const table = readTable(`date,y\n${rows.join("\n")}\n`, { timeUnit: "d", ...reading });
  return [interpolateTable(table, options).column("y"), (date) => timeOf(table, date)];
}

describe("an interval of a given length", () => {
  const wet = (options) => total([0, 1, 2, 300], [1, 2, 3, 4], { interval: 1, ...options });

  it.each(["constant", "mean-preserving"])("keeps listed minutes apart from dry ones, under %s", (method) => {
    const rain = wet({ missing: 0, method });
    expectClose(totalsOf(rain, [0, 60, 300, 301]), [6, 0, 4]);
    expect([rain(150), rain.domain]).toEqual([0, [0, 301]]);
  });

  it.each([
    ["start", [10, 12, 20, 22]],
    ["middle", [9, 11, 19, 21]],
    ["end", [8, 10, 18, 20]],
  ])("lies at the stamp %s", (stamp, edges) => {
    const f = total([20, 10], [6, 4], { interval: 2, stamp, missing: 0.5 });
    expect([f.domain, totalsOf(f, edges)]).toEqual([
      [edges[0], edges[3]],
      [4, 4, 6],
    ]);
  });

  it("leaves the rest to missing", () => {
    expectClose([2.9, 3, 299.9, 300].map(wet({ missing: "keep" })), [3, null, null, 4]);
    expectClose([wet({ missing: 0, maxGap: 100 })(50)], [null]);
    expectRefusal(() => wet({ missing: "error" }), "bad-data", /no row .* covers .* time 3 to time 300.*missing/);
    expectRefusal(() => wet({ missing: 0, limits: [1, 9] }), "bad-data", /from time 3 to time 300 is 0/);
  });

  it("treats absent rows as rows without a value", () => {
    const times = [0.5, 1.5, 2.5, 3.5, 4.5];
    expectClose(times.map(total([0, 4], [2, 10], { interval: 1 })), [2, 4, 6, 8, 10]);
    const [absent] = dated(["2023-01-01,31", "2023-05-01,93"], { measured: "total", interval: "month" });
    const rows = ["2023-01-01,31", "2023-02-01,NA", "2023-03-01,NA", "2023-04-01,NA", "2023-05-01,93"];
    const [empty] = dated(rows, { measured: "total" });
    const days = Array.from({ length: 151 }, (_, day) => absent.domain[0] + day);
    expect(days.map(absent)).toEqual(days.map(empty));
  });

  it("leaves the rest of a cycle to missing too", () => {
    const watering = (missing) => total([6, 18], [3, 5], { interval: 1, period: 24, missing });
    expectClose([watering(0).integral(0, 48), watering(0)(20), watering("keep")(20)], [16, 0, null]);
  });

  it.each([0, 19_000, 1.7e9])("takes round-off near %d for neither a gap nor an overlap", (origin) => {
    const times = Array.from({ length: 500 }, (_, i) => origin + i / 24);
    for (const stamp of ["start", "middle", "end"]) {
      const f = total(
        times,
        times.map(() => 1),
        { interval: 1 / 24, stamp, missing: "error" },
      );
      expectClose([f.integral(...f.domain)], [500], 1e-9);
    }
  });

  it("serves a single row, and a column with no value", () => {
    expect(total([5], [6], { interval: 3 })(7)).toBe(2);
    const met = interpolateTable({ t: [0, 5], y: [null, null] }, { measured: "mean", interval: 2 });
    expect([met.column("y").domain, met.at(1)[0]]).toEqual([[0, 7], NaN]);
  });

  it("is refused where it cannot hold", () => {
    expectRefusal(() => wet({ interval: 1.5 }), "bad-data", /interval: 1.5.* time 0 and time 1 .* overlap.*shorter/);
    expectRefusal(() => wet({ interval: 1e-30, missing: 0 }), "bad-option", /lost in the digits of time 1 /);
    expectRefusal(() => wet({ interval: 1e-9 }), "too-large", /over the limit of 20000000; pass missing: 0/);
    for (const interval of [0, -1, NaN, Infinity, "week", "1h", null]) {
      expectRefusal(() => wet({ interval }), "bad-option", /option interval is .*a length above 0/);
    }
    expectRefusal(() => wet({ measured: "instant" }), "bad-option", /interval: 1 is for .*measured: "mean"/);
    expectRefusal(() => total([0, 1, 2], [1, 2], { interval: 1 }), "bad-data", /3 times but 2 values/);
  });
});

describe("an interval of the calendar", () => {
  it.each(["start", "middle", "end"])("is the month that holds a stamp, whatever stamp: %s says", (stamp) => {
    const rows = ["2023-01-15,10", "2023-02-15,12", "2023-03-15,16"];
    const [f, at] = dated(rows, { measured: "mean", interval: "month", stamp });
    expect([at("2023-02-01"), at("2023-02-28 23:59"), at("2023-03-01")].map(f)).toEqual([12, 12, 16]);
    expect(f.domain).toEqual([at("2023-01-01"), at("2023-04-01")]);
  });

  it("keeps sums that are stamped on a month's last day", () => {
    const [f, at] = dated(["2023-02-28,280", "2023-03-31,0"], { measured: "total", interval: "month" });
    expect(totalsOf(f, ["2023-02-01", "2023-03-01", "2023-04-01"].map(at))).toEqual([280, 0]);
  });

  it.each([
    ["day", "2021-03-28 12:00", { timeZone: "Europe/Berlin" }, "2021-03-28", 23 / 24],
    ["day", "2021-06-01 00:30", { timeZone: "+09:00" }, "2021-06-01", 1],
    ["month", "2024-02-16", { calendar: "360_day" }, "2024-02-01", 30],
    ["month", "2024-02-16", { calendar: "noleap" }, "2024-02-01", 28],
    ["year", "2024-12-31", {}, "2024-01-01", 366],
  ])("is the %s of %s with %j", (interval, date, reading, start, days) => {
    const [f, at] = dated([`${date},1`], { measured: "total", interval }, reading);
    expectClose(f.domain, [at(start), at(start) + days], 1e-9);
  });

  it("is refused without dates, and for two rows in one month", () => {
    const options = { measured: "total", interval: "month" };
    expectRefusal(() => interpolate([0], [1], options), "bad-option", /interval: "month" .* dates/);
    expectRefusal(() => interpolateTable({ t: [0], y: [1] }, options), "bad-option", /interval: "month" .* dates/);
    expectRefusal(
      () => dated(["2023-01-01,1", "2023-01-02,1"], options),
      "bad-data",
      /2023-01-01.*2023-01-02.*overlap/,
    );
  });
});

describe("a stamp in the middle", () => {
  it("puts the edges halfway between the times", () => {
    const f = total([1, 3, 7], [2, 9, 4], { stamp: "middle" });
    expect([f.domain, totalsOf(f, [0, 2, 5, 9])]).toEqual([
      [0, 9],
      [2, 9, 4],
    ]);
  });

  it("puts one halfway across the seam of a cycle", () => {
    expectClose(totalsOf(total([1, 3], [5, 10], { stamp: "middle", period: 10 }), [-3, 2, 7, 12]), [5, 10, 5]);
  });
});

describe("a number for missing", () => {
  it.each([{}, { method: "pchip" }, { measured: "total" }, { angle: 5 }, { ties: "mean" }])(
    "stands for each missing value, with %j",
    (options) => {
      const times = [0, 2, options.ties ? 2 : 3, 7, 8];
      const f = interpolate(times, [null, 1, NaN, 4, null], { ...options, missing: 7 });
      const filled = interpolate(times, [7, 1, 7, 4, 7], options);
      const asked = [0, 1, 2.5, 3, 5, 8];
      expect(asked.map(f)).toEqual(asked.map(filled));
    },
  );

  it("must be finite", () => {
    for (const missing of [NaN, Infinity, "0"]) {
      expectRefusal(() => interpolate([0], [1], { missing }), "bad-option", /missing is .* a finite number/);
    }
  });
});

describe('ties: "sum"', () => {
  it("adds up the rows of one time, equal ones too", () => {
    expect(total([0, 1, 1, 2], [5, 3, 3, 0], { ties: "sum" }).integral(0, 3)).toBe(11);
    expect(interpolate([1, 0, 1, 1], [3, 5, null, 4], { ties: "sum" })(1)).toBe(7);
    expect(interpolate([1, 0, 1], [3, 5, null], { ties: "sum", missing: "keep" })(1)).toBeNaN();
  });

  it("is refused for directions, and where it overflows", () => {
    expectRefusal(() => interpolate([0], [1], { ties: "sum", angle: 360 }), "bad-option", /no sum/);
    expectRefusal(() => interpolate([0, 0], [1e308, 1e308], { ties: "sum" }), "bad-data", /sums .* Infinity/);
  });
});

describe("a running total", () => {
  const gauge = (values, options) => interpolate([0, 1, 2, 3, 4], values, { measured: "cumulative", ...options });
  const ratesOf = (f) => [0.5, 1.5, 2.5, 3.5].map(f);

  it("falls only where resets says what that means", () => {
    expect(ratesOf(gauge([0, 3, 7, 2, 6], { resets: true }))).toEqual([3, 4, 2, 4]);
    expect(ratesOf(gauge([0, 3, 7, 2, 6], { resets: false }))).toEqual([3, 4, -5, 4]);
    expectRefusal(() => gauge([0, 3, 7, 2, 6]), "bad-data", /falls from 7 to 2 at time 3; pass resets: true/);
    expectRefusal(() => gauge([0, 3, 7, null, 6], { missing: "keep" }), "bad-data", /falls from 7 to 6/);
  });

  it("does not take round-off for a reset", () => {
    expectClose([gauge([0, 0.1 + 0.2, 0.3, 0.3, 0.3], { resets: true }).integral(0, 4)], [0.3]);
  });

  it("keeps the amount across a missing reading", () => {
    const f = gauge([null, 10, null, 16, 17]);
    expect([f.domain, f(1.5), f(2.5), f(4)]).toEqual([[1, 4], 3, 3, 1]);
    expectClose(ratesOf(gauge([8, 10, null, 16, 17], { missing: "keep" })), [2, null, null, 1]);
  });

  it("may be read before and after it is emptied", () => {
    const f = interpolate([0, 1, 1, 2], [0, 7, 0, 9], { measured: "cumulative", resets: true, ties: "jump" });
    expect([f(0.5), f(1), f.integral(0, 2)]).toEqual([7, 9, 16]);
  });

  it("is refused with options that are not for it", () => {
    expectRefusal(() => gauge([1, null, null, null, null]), "bad-data", /fewer than two running totals/);
    expectRefusal(() => gauge([0, 1, 2, 3]), "bad-data", /5 times but 4 values/);
    for (const options of [{ method: "pchip" }, { stamp: "middle" }, { interval: 1 }, { angle: 360 }, { resets: 1 }]) {
      expectRefusal(() => gauge([0, 1, 2, 3, 4], options), "bad-option", new RegExp(Object.keys(options)[0]));
    }
    expectRefusal(() => total([0, 1], [1, 2], { resets: true }), "bad-option", /pass measured: "cumulative"/);
  });
});

it("a table's stamp, interval and resets go to the columns that take them", () => {
  const rows = { t: [2, 4, 10], level: [1, 2, 5], rain: [4, 6, 8], gauge: [5, 1, 13] };
  const perColumn = { rain: { measured: "total" }, gauge: { measured: "cumulative" }, level: { method: "linear" } };
  const met = interpolateTable(rows, { stamp: "middle", interval: 2, resets: true, missing: 0, perColumn });
  expect([...met.at(2), ...met.at(6)]).toEqual([1, 2, 0.5, 3, 0, 2]);
});

it("totals survive every option, in whichever way the rows are listed", () => {
  const options = fc.record({
    method: fc.constantFrom("constant", "mean-preserving"),
    stamp: fc.constantFrom("start", "middle", "end"),
    form: fc.constantFrom("implied", "interval", "cumulative"),
    lag: fc.constantFrom(0, 0.3),
    seed: fc.integer({ min: 1, max: 1e6 }),
  });
  forAll(options, ({ form, seed, stamp, ...shared }) => {
    const random = seeded(seed);
    const step = 10 ** (4 * random() - 2);
    const slots = Array.from({ length: 60 }, (_, i) => (seed % 1000) + i);
    const times = slots.filter(() => random() < 0.6).map((slot) => slot * step);
    const amounts = times.map(() => (random() < 0.3 ? 0 : 10 * random()));
    let f;
    if (form === "cumulative") {
      const levels = [0];
      // A reset shows only where the new amount is less than the level before.
      for (const amount of amounts)
        levels.push(amount + (amount < levels.at(-1) && random() < 0.2 ? 0 : levels.at(-1)));
      f = interpolate([times[0] - step, ...times], levels, { ...shared, measured: "cumulative", resets: true });
    } else {
      const halves = amounts.map((amount) => amount / 2);
      const interval = form === "interval" ? step : undefined;
      const all = { ...shared, stamp, interval, ties: "sum", missing: 0 };
      f = total([...times, ...times, times[3]], [...halves, ...halves, null], all);
    }
    expectClose([f.integral(...f.domain)], [sum(amounts)], 1e-9);
  });
});

describe("messages", () => {
  it("send a matrix of values to interpolateTable and interpolateGrid", () => {
    const matrix = [
      [1, 2],
      [3, 4],
    ];
    expectRefusal(() => interpolate([0, 10], [matrix, matrix]), "bad-data", /interpolateTable.*interpolateGrid/);
  });

  it.each([
    [[0, 1, 1], [1, 2, 3], {}],
    [[0, 1], [1, null], { missing: "error" }],
    [[0, 1], [1], {}],
    [[0, NaN], [1, 2], {}],
    [[0, 1], [1, 2], { lag: 1e20 }],
    [[0, 1], [2, 1], { measured: "cumulative" }],
    [[0, 1], [1, 2], { measured: "mean", interval: 2 }],
    [[0, 1], [1, 2], { measured: "mean", limits: [0, 1] }],
    [[0, 3], [1, 2], { measured: "mean", interval: 1, missing: "error" }],
    [[0, 2, 1], [1, 2], { measured: "mean" }],
    [[0], [1], { measured: "total" }],
    [[0, 1, 2], [1, 3, 2], { method: "hyman" }],
    [[0, 1], [1, 2], { method: "hermite", slopes: [1, null] }],
    [[0, 1], [1, 2], { method: "hermite", slopes: [1] }],
    [[0, 1e-300], [0, 1e300], {}],
    [[5, 6], [1, 2], {}],
  ])("call the argument by its axis: %j, %j, %j", (stages, values, options) => {
    const ask = () => interpolate(stages, values, { ...options, axis: "stage" })(0);
    expect(ask).toThrow(/stage/);
    expect(ask).not.toThrow(/\btimes?\b/);
  });
});
