import { existsSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { dopri, interpolate, interpolateTable, loadTable, rk4, sim, stiff } from "../../../src/index.js";
import { expectRefusal, thrownBy } from "../../support/numbers.js";
import { deSolve, expectRows, rowsOf } from "../support.js";

const tight = { rtol: 1e-11, atol: 1e-11 };
const weatherFile = new URL("../../../../shared/data/glm_met_hourly.csv", import.meta.url);

describe.each([
  ["rk4", rk4, 128],
  ["dopri", dopri, 1],
  ["stiff", stiff, 1],
])("%s", (_, solver, refinement) => {
  const solve = (model) => sim({ init: 1, times: [0, 1, 2], solver, ...tight, ...model }).out;

  /** Runs a model from deSolve's first row, and compares it with all of them. */
  function expectAgreement({ rows }, model) {
    const times = { from: 0, to: rows.at(-1)[0], by: rows[1][0] / refinement };
    const actual = rowsOf(solve({ ...model, init: rows[0].slice(1), times }));
    const lastRows = actual.filter(([time]) => rows.some((row) => row[0] === time));
    expectRows(lastRows, rows, 1e-7);
  }

  it("agrees with deSolve on the food chain", () => {
    const { time, value } = deSolve.foodChain.supply;
    const main = (t, [s, p, k], _parms, supply) => [supply(t) - 0.1 * s * p, 0.1 * p * (s - k), 0.1 * k * (p - 1)];
    expectAgreement(deSolve.foodChain, { main, inputs: interpolate(time, value) });
  });

  it("agrees with deSolve on the pond under hourly weather", async (context) => {
    if (!existsSync(weatherFile)) context.skip("../../shared/data is absent");
    const table = await loadTable(weatherFile, { timeUnit: "d", origin: "start" });
    const options = { select: ["AirTemp", "ShortWave", "Rain"], perColumn: { Rain: { method: "constant" } } };
    const main = (t, [temp, store], _parms, weather) => {
      const [air, sun, rain] = weather.at(t);
      return [0.2 * (air - temp) + 0.004 * sun, rain - 0.1 * store];
    };
    expectAgreement(deSolve.pond, { main, inputs: interpolateTable(table, options) });
  });

  it.each([
    ["a number", 1, () => 2, { V1: 5 }],
    ["an array", [1, 2], () => [2, 3], { V1: 5, V2: 8 }],
    ["a typed array", Int32Array.of(1), () => Float64Array.of(0.25), { V1: 1.5 }],
    ["a record, by name", { a: 1, b: 2 }, () => ({ b: 3, a: 2 }), { a: 5, b: 8 }],
  ])("takes a state that is %s", (_name, init, main, last) => {
    const out = solve({ init, main });
    expect(Object.keys(out)).toEqual(["time", ...Object.keys(last)]);
    expectRows(rowsOf(out).slice(2), [[2, ...Object.values(last)]], 1e-13);
  });

  it("records the initial state alone for a single time", () => {
    expect(solve({ main: () => 1, times: [4] })).toEqual({ time: [4], V1: [1] });
  });

  it("is not misled by a main that changes its state and parms, or reuses its result", () => {
    const rates = [0];
    const main = (_t, state, parms) => {
      rates[0] = -state.pop();
      parms.calls++;
      return rates;
    };
    const model = { main, init: [1], parms: { calls: 0 }, times: { from: 0, to: 1, by: 0.01 }, ...tight };
    expect(solver(model).V1.at(-1)).toBeCloseTo(Math.exp(-1), 9);
    expect([model.init, model.parms]).toEqual([[1], { calls: 0 }]);
  });

  it.each([
    [{ a: 1 }, { a: NaN }, /the derivative of "a" is NaN/],
    [[1, 1], [1, Infinity], /the derivative of "V2" is Infinity/],
    [[1, 1], [1], /main returned an array of length 1; return the derivatives as an array of length 2/],
    [[1], [[1]], /with an array of length 1 at index 0/],
    [{ a: 1 }, { a: 1, b: 1 }, /main returned a record of "a", "b"/],
    [{ a: 1 }, [1], /as a record of "a"/],
    [1, undefined, /main returned undefined/],
  ])("for the state %j, refuses the derivative %j with the step and time", (init, bad, message) => {
    const run = () => solve({ init, main: (t) => (t > 1 ? bad : init) });
    expectRefusal(run, "bad-data", /step 2 \(i = 3\), time 1\.\d/);
    expectRefusal(run, "bad-data", message);
  });

  it.each([
    [{ x: [[1]] }, /init is a record of "x" with an array of length 1 with an array/],
    [[], /init is an array of length 0/],
    [{ x: NaN }, /initial value of "x" is NaN/],
  ])("refuses the initial state %j", (init, message) => {
    expectRefusal(() => solve({ init, main: () => 0 }), "bad-data", message);
  });

  it("lets the user's exception through unchanged, even one that reads like the library's", () => {
    const own = new Error("Integration failure: too many steps at 0");
    const main = (t) => {
      if (t > 1.5) throw own;
      return 1;
    };
    expect(thrownBy(() => solve({ main }))).toBe(own);
  });
});

describe("rk4 alone", () => {
  it("takes one classical step per output interval", () => {
    const times = [];
    const { V1 } = rk4({ main: (t, y) => times.push(t) && y, init: 1, times: [0, 1] });
    expect(times).toEqual([0, 0.5, 0.5, 1]);
    expect(V1[1]).toBeCloseTo(1 + 1 + 1 / 2 + 1 / 6 + 1 / 24, 14);
  });

  it("refuses a state that overflows", () => {
    expectRefusal(() => rk4({ main: () => 1e308, init: 0, times: [0, 9] }), "bad-data", /value of "V1" is Infinity/);
  });
});

describe("dopri alone", () => {
  const spring = { main: (_, [x, v]) => [v, -x], init: [1, 0] };

  it.each([1e-4, 1e-7, 1e-10])("follows the tolerance %d", (tolerance) => {
    const { V1 } = dopri({ ...spring, times: [0, 10], rtol: tolerance, atol: tolerance });
    expect(Math.abs(V1[1] - Math.cos(10))).toBeLessThan(20 * tolerance);
    expect(Math.abs(V1[1] - Math.cos(10))).toBeGreaterThan(tolerance / 1000);
  });

  it("takes tens of thousands of steps between two output times", () => {
    expect(dopri({ ...spring, times: [0, 2000], ...tight }).V1[1]).toBeCloseTo(Math.cos(2000), 6);
  });

  it.each([
    ["picoseconds", 0, 1e-12],
    ["days in milliseconds since 1970", 1.7e12, 864e5],
    ["ages in seconds", -1e17, 1e16],
  ])("works on %s", (_, from, unit) => {
    const { V1 } = dopri({ main: (_t, y) => (1 - y) / unit, init: 0, times: [from, from + 3 * unit], ...tight });
    expect(V1[1]).toBeCloseTo(1 - Math.exp(-3), 9);
  });

  it.each([0, -1, NaN, "1e-6", [1e-6]])("refuses the tolerance %j", (value) => {
    for (const name of ["rtol", "atol"]) {
      expectRefusal(() => dopri({ ...spring, times: [0, 1], [name]: value }), "bad-option", `option ${name} is`);
    }
  });
});
