import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { combine, interpolate, interpolateTable, readTable } from "../../src/index.js";
import { expectRefusal, seeded } from "../support/numbers.js";

const line = (first, last, options) => interpolate([first, last], [first, last], options);
const dated = (options) =>
  interpolateTable(readTable("date,y\n2000-01-01,1\n2000-01-11,2\n", { timeUnit: "d", ...options })).column("y");
const expectNear = (actual, expected, scale = expected) =>
  expect(Math.abs(actual - expected)).toBeLessThanOrEqual(1e-9 * Math.abs(scale));

describe("combine", () => {
  it.each([1, 2, 3, 4, 5, 6, 7, 8, 9])("gives its function the values of %d sources, then the time", (count) => {
    const sources = Array.from({ length: count }, (_, k) => interpolate([0, 4], [0, 4 * (k + 2)]));
    let got;
    const f = combine(sources, (...values) => {
      got = values;
      return 7;
    });
    expect([3].map(f)).toEqual([7]);
    expect(got).toEqual([...sources.map((_, k) => 3 * (k + 2)), 3]);
  });

  it("follows a log-linear decline", () => {
    const f = combine([interpolate([0, 4, 12], [80, 20, 1.25].map(Math.log))], Math.exp);
    expect(f(8)).toBeCloseTo(5, 13);
    expectNear(f.integral(0, 12), (4 * 60) / Math.log(4) + (8 * 18.75) / Math.log(16));
  });

  it("has its sources' breaks and its own, each once, and can be a source in turn", () => {
    const steps = interpolate([0, 2, 6, 10], [1, 2, 3, 3], { method: "constant" });
    const f = combine([steps, line(0, 10)], (a, b) => a * b, { breaks: [7, 2, 4, 10] });
    expect(f.breaks(0, 10)).toEqual([2, 4, 6, 7]);
    expect(f.breaks(6, 2)).toEqual([4]);
    expect(combine([f], (y) => -y, { breaks: [1] }).breaks(0, 5)).toEqual([1, 2, 4]);
  });

  it("has the overlap of the domains, and leaves the outside to its sources", () => {
    const f = combine([line(0, 10), line(4, 20, { outside: "hold" })], (a, b) => a + b);
    expect(f.domain).toEqual([4, 10]);
    expect(f(1)).toBe(5);
    expectRefusal(() => f(11), "out-of-range", /time 11 /);
    expectRefusal(() => f.integral(5, 12), "out-of-range", /time 12 /);
  });

  it("takes a cycle beside data from another time, but not data that never meet", () => {
    expect(combine([line(0, 1, { outside: "repeat" }), line(50, 60)], (a, b) => a + b).domain).toEqual([50, 60]);
    expectRefusal(() => combine([line(0, 1), line(50, 60)], Math.max), "bad-data", /ends at time 1, .* time 50.*patch/);
  });

  it("evaluates lists, in place too, and loses no time to an error", () => {
    const f = combine([line(0, 10)], (y) => 2 * y);
    expect([...f.evaluate([3, new Date(1)])]).toEqual([6, 2]);
    const times = Float64Array.of(1, 2, 3, 11);
    expectRefusal(() => f.evaluate(times, times), "out-of-range", /11/);
    f.evaluate(times.subarray(0, 3), times.subarray(1));
    expect([...times]).toEqual([1, 2, 4, 6]);
    expectRefusal(() => f.evaluate([1], times), "bad-option", /length 1/);
  });

  it("takes the clock of its dated sources, and places a Date by it", () => {
    const a = dated({ origin: "start" });
    const f = combine([line(0, 10), a], (x) => x, { breaks: [new Date("2000-01-04")] });
    expect(f.clock).toEqual(a.clock);
    expect(f.breaks(0, 10)).toEqual([3]);
    expect(combine([line(0, 10)], (x) => x).clock).toBeNull();
  });

  it.each([{ origin: "1999-01-01" }, { origin: "start", timeUnit: "h" }, { origin: "start", calendar: "360_day" }])(
    "refuses a source on the clock %j",
    (options) => {
      const sources = [line(0, 10), dated({ origin: "start" }), dated(options)];
      expectRefusal(() => combine(sources, Math.max), "bad-data", /source 1 .* source 2 .*option clock/);
    },
  );

  it("keeps tables by state apart from curves over time", () => {
    const rating = line(0, 10, { axis: "stage" });
    expectRefusal(() => combine([line(0, 10), rating], Math.max), "bad-data", /of time, and source 1 of stage/);
    expectRefusal(() => combine([rating], () => "x")(2), "bad-data", /at stage 2/);
  });

  it.each([
    [() => combine(line(0, 1), Math.abs), "bad-data", /sources of combine are a function; pass an array/],
    [() => combine([], Math.abs), "bad-data", /one or more curves/],
    [() => combine([line(0, 1), 5], Math.max), "bad-data", /source 1 of combine is 5, not a curve/],
    [() => combine([Math.sin], Math.abs), "bad-data", /source 0 of combine is a function, not a curve/],
    [() => combine([interpolateTable({ t: [0], y: [1] })], Math.abs), "bad-data", /column\(name\)/],
    [() => combine([line(0, 1)], 0.9), "bad-option", /second argument of combine is 0.9/],
    [() => combine([line(0, 1)], Math.abs, { brakes: [] }), "bad-option", /no option "brakes"/],
    [() => combine([line(0, 1)], Math.abs, { breaks: 3 }), "bad-option", /option breaks is 3/],
    [
      () => combine([line(0, 1)], Math.abs, { breaks: [1, "2020-01-01"] }),
      "bad-option",
      /index 1 of option breaks.*timeOf/,
    ],
    [() => combine([line(0, 1)], () => {})(0.5), "bad-data", /gave undefined at time 0.5; return a number/],
    [() => combine([dated({ origin: "start" })], (y) => y > 1)(2), "bad-data", /gave true at time 2 \(2000-01-03\)/],
    [() => combine([line(0, 1)], Math.abs)("1"), "bad-data", /"1", not a number/],
  ])("refuses bad input %#", expectRefusal);
});

describe("the integral of a combined curve", () => {
  it("is that of its source, scaled, under any method, cycle and unit of time", () => {
    const methods = fc.constantFrom("constant", "next", "nearest", "linear", "natural", "pchip", "akima");
    fc.assert(
      fc.property(
        fc.integer({ min: 1 }),
        methods,
        fc.constantFrom([0, 1], [1.6e12, 864e5], [-3, 1e-3]),
        (seed, method, [start, unit]) => {
          const random = seeded((seed % 2147483646) + 1);
          const times = Array.from({ length: 12 }, (_, i) => start + unit * (i + 0.8 * random()));
          const source = interpolate(
            times,
            times.map(() => 1 + random()),
            { method, period: 13 * unit },
          );
          const [a, b] = [random(), random()].map((share) => start + unit * (60 * share - 20));
          expectNear(combine([source], (y) => 0.9 * y).integral(a, b), 0.9 * source.integral(a, b));
        },
      ),
      { seed: 1, numRuns: 100 },
    );
  });

  it.each([1e-3, 0.3, 1 / 3, 0.5, 0.77, 0.999])("finds a kink and a jump at %d that were not declared", (at) => {
    expectNear(combine([line(0, 1)], (y) => Math.max(0, y - at)).integral(0, 1), (1 - at) ** 2 / 2);
    expectNear(combine([line(0, 1)], (y) => (y < at ? 1 : 0)).integral(0, 1), at);
  });

  it("follows a function that is far finer than its source", () => {
    expectNear(
      combine([line(0, 365)], (_, t) => Math.max(0, Math.sin(2 * Math.PI * t))).integral(0, 365),
      365 / Math.PI,
    );
    expectNear(combine([line(0, 1e6)], (y) => Math.exp(-y)).integral(0, 1e6), 1);
    expectNear(combine([line(0, 1)], Math.sqrt).integral(0, 1), 2 / 3);
  });

  it("ends on a difference that is all round-off", () => {
    const y = interpolate([0, 1, 2], [1e6, 3e6, 2e6]);
    expectNear(combine([y, y], (a, b) => (a * 0.1) / 0.1 - b).integral(0, 2), 0, 1);
  });

  it("is NaN over a gap, but not up to it", () => {
    const f = combine([interpolate([0, 1, 2, 3], [1, 1, NaN, 1], { missing: "keep" })], (y) => 2 * y);
    expectNear(f.integral(0, 1), 2);
    expect([f.integral(0, 1.5), f.integral(0, NaN), f.integral(1, 1)]).toEqual([NaN, NaN, 0]);
  });

  it("refuses infinite limits, and noise", () => {
    const held = line(0, 1, { outside: "hold" });
    expectRefusal(() => combine([held], Math.abs).integral(0, Infinity), "bad-data", /finite/);
    expectRefusal(() => combine([held], seeded(5)).integral(0, 1), "too-large", /from time 0 to time 1.*option breaks/);
  });
});
