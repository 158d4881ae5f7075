import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { dopri, interpolate, interpolateTable, rk4, sim, stiff } from "../../../src/index.js";
import { expectRefusal } from "../../support/numbers.js";

const step = { method: "constant" };
const pulse = interpolate([0, 50, 50.25, 100], [0, 8, 0, 0], step);

describe.each([
  ["rk4", rk4],
  ["dopri", dopri],
  ["stiff", stiff],
])("%s restarts at breaks", (_, solver) => {
  it("of a forcing in parms, where users of R keep theirs", () => {
    const main = (time, _state, { rain }) => rain(time);
    expect(sim({ main, init: 0, parms: { rain: pulse }, times: [0, 100], solver }).out.V1[1]).toBeCloseTo(2, 12);
  });

  /** The integral of `f` from the first time to the last. */
  const total = (f, times, inputs = f) => sim({ main: (t) => f(t), init: 0, times, inputs, solver }).out.V1.at(-1);

  it.each([
    ["a short pulse", pulse, 100, 2],
    ["a short ramp", interpolate([0, 40, 41, 42, 100], [0, 0, 6, 0, 0]), 100, 6],
    ["a pulse of method next", interpolate([0, 50, 50.25, 100], [9, 0, 8, 0], { method: "next" }), 100, 2],
    ["a jump between ramps", interpolate([0, 2, 2, 4], [0, 1, 5, 7], { ties: "jump" }), 4, 13],
    ["a pulse in every cycle", interpolate([0, 2, 3], [0, 4, 0], { ...step, period: 10 }), 25, 12],
    ["1,000 cycles of 0.1", interpolate([0, 0.05], [1, 2], { ...step, period: 0.1 }), 100, 150],
    ["a table that is 0 outside", interpolate([30, 31], [2, 2], { outside: 0 }), 100, 2],
  ])("and is exact on %s", (_name, f, to, wanted) => {
    for (const by of [to, to / 400]) expect(total(f, { from: 0, to, by }) / wanted).toBeCloseTo(1, 12);
  });

  const table = interpolateTable({ time: [0, 50, 50.25, 100], calm: [1, 1, 1, 1], rain: [0, 8, 0, 0] }, step);
  const circular = { pulse };
  circular.self = circular;

  it.each([
    ["a table interpolant", table],
    ["a record with other things", { n: 1, none: null, f: Math.sin, breaks: [1], pulse, table }],
    ["nested records, arrays and maps", { sites: [new Map([["a", { pulse }]])] }],
    ["a record that holds itself", circular],
    ["anything with a function breaks", { breaks: () => [200, 50.25, 50, 50] }],
  ])("of %s", (_name, inputs) => expect(total(pulse, [0, 100], inputs)).toBeCloseTo(2, 12));

  it("and refuses a breaks that gives no list", () => {
    expectRefusal(() => total(pulse, [0, 1], { breaks() {} }), "bad-data", /breaks\(0, 1\) of an input gave undefined/);
  });

  it("that lie on an output time, or one unit in the last place from it or from another break", () => {
    const ulp = 2 ** -47;
    const other = interpolate([0, 50 + ulp, 100], [1, 3, 3], step);
    for (const near of [[50], [50 - ulp], [50 + ulp], [50 - ulp, 50, 50 + 2 * ulp, 50.25]]) {
      expect(total((t) => pulse(t) + other(t), [0, ...near, 100], [pulse, other])).toBeCloseTo(202, 11);
    }
  });

  it("and never asks past the table's ends, or sees the value of an end's other side", () => {
    for (const method of ["constant", "next"]) {
      const f = interpolate([0, 1e-3], [2, 4], { method });
      const seen = new Set();
      total((t) => seen.add(t > 0 && t < 1e-3 && f(t)).size, [0, 1e-3], f);
      expect([...seen]).toEqual([method === "next" ? 4 : 2]);
    }
  });

  it("and reports a run that goes past the table", () => {
    expectRefusal(() => total(pulse, [0, 101]), "out-of-range", /after the last time, 100/);
  });

  it("and adds up any steps exactly, on any time scale", () => {
    const axes = fc.constantFrom([0, 1], [0, 1e-15], [-3, 0.1], [1.7e12, 1], [1.7e12, 3.6e6], [0, 1e15]);
    const rows = fc.array(fc.tuple(fc.integer({ min: 1, max: 50 }), fc.nat(9)), { minLength: 2, maxLength: 12 });
    const addsUp = ([origin, unit], given, method, parts) => {
      let count = 0;
      const times = given.map(([gap]) => {
        count += gap;
        return origin + count * unit;
      });
      const values = given.map(([, value]) => value / unit);
      const areas = times.slice(1).map((time, i) => (time - times[i]) * values[method === "next" ? i + 1 : i]);
      const range = { from: times[0], to: times.at(-1), by: (times.at(-1) - times[0]) / parts };
      const wanted = areas.reduce((a, b) => a + b);
      expect(total(interpolate(times, values, { method }), range)).toBeCloseTo(wanted, 9);
    };
    const methods = fc.constantFrom("constant", "next");
    fc.assert(fc.property(axes, rows, methods, fc.integer({ min: 1, max: 20 }), addsUp), { seed: 1, numRuns: 300 });
  });
});

describe("dopri restarts at the knots of a smooth method", () => {
  const frame = { time: [0, 39, 40, 41, 42, 43, 100], rain: [0, 0, 0, 6, 0, 0, 0] };

  it.each(["pchip", "steffen", "akima", "monoH.FC"])("and finds a short pulse of %s in every cycle", (method) => {
    const table = interpolateTable(frame, { method, outside: "repeat" });
    const rain = table.column("rain");
    for (const inputs of [rain, table]) {
      expect(dopri({ main: (t) => rain(t), init: 0, inputs, times: [0, 300] }).V1[1]).toBeCloseTo(18, 11);
    }
  });
});
