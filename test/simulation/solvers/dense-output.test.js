import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { dopri, interpolate, rk4, sim, startSim } from "../../../src/index.js";
import { expectClose, expectRefusal } from "../../support/numbers.js";
import { ADAPTIVE_SOLVERS, expectRows, rowsOf } from "../support.js";

describe.each(ADAPTIVE_SOLVERS)("dense output of %s", (_, settings) => {
  const run = (model) => sim({ main: (_t, y) => -y, init: 1, times: [0, 2], dense: true, ...settings, ...model });

  it("makes fine output cost no calls", () => {
    const main = (_t, [s, i]) => [-0.3 * s * i, 0.3 * s * i - 0.1 * i];
    const callsOf = (more) => run({ main, init: [0.99, 0.01], rtol: 1e-6, atol: 1e-6, ...more }).stats.calls;
    expect(callsOf({ times: { from: 0, to: 200, by: 0.1 } })).toBeLessThan(
      1.5 * callsOf({ times: [0, 200], dense: false }),
    );
  });

  it("agrees with rows at which the solver restarts", () => {
    const agrees = (values, rate, parts, dose) => {
      const rain = interpolate([0, 1.3, 2, 4.5, 6], values, { method: "constant" });
      const events = [
        { at: [dose], apply: (_t, [a, b]) => [a + 1, b] },
        { when: (_t, [, b]) => b - 1.1, apply: (_t, [a]) => [a, 0] },
      ];
      const main = (t, [a, b]) => [rain(t) - rate * a, a - b / 3];
      const [dense, restarted] = [true, false].map((dense) =>
        run({ main, init: [0, 0], times: { from: 0, to: 6, by: 6 / parts }, events, dense }),
      );
      expectRows(rowsOf(dense.out), rowsOf(restarted.out), 1e-6);
    };
    const values = fc.array(fc.nat(3), { minLength: 5, maxLength: 5 });
    const [rates, parts] = [fc.constantFrom(0.5, 3, 40), fc.integer({ min: 1, max: 30 })];
    fc.assert(fc.property(values, rates, parts, fc.nat(6), agrees), { seed: 1, numRuns: 15 });
  });

  it("gives the state at any time, and before an event at its time", () => {
    const { at, out } = run({ events: [{ at: [0, 1], apply: (_t, y) => 2 * y }] });
    expectClose([0, 0.123, 1, 1.5].map(at), [1, 2 * Math.exp(-0.123), 2 / Math.E, 4 * Math.exp(-1.5)], 1e-8);
    expect(at(2)).toBe(out.V1[1]);
  });

  it("shows a threshold on an output time as the other runs do", () => {
    const tank = (event) =>
      run({
        main: () => 10,
        init: 0,
        times: { from: 0, to: 16, by: 1 },
        events: [{ when: (_t, y) => y - 50, ...event }],
      }).out;
    expectClose(
      [5, 10, 15].map((i) => tank({ apply: () => 0 }).V1[i]),
      [50, 50, 50],
      1e-8,
    );
    expect(tank({ stop: true }).time).toEqual([0, 1, 2, 3, 4, 5]);
  });

  it("keeps the time of an early event in a very long run", () => {
    const events = [{ when: (_t, y) => y - 0.5, stop: true }];
    for (const times of [
      [0, 1e12],
      [0, 0.5, 1e12],
    ])
      expect(run({ times, events }).out.time.at(-1)).toBeCloseTo(Math.LN2, 7);
  });

  it("refuses a time outside the run so far", () => {
    const going = startSim({ main: () => 1, init: 0, times: [0, 9], dense: true, ...settings }).advance(2);
    expect(going.at(1.5)).toBeCloseTo(1.5, 9);
    for (const time of [-1, 3])
      expectRefusal(() => going.at(time), "out-of-range", `at got time ${time}, but the run goes from 0 to 2;`);
    expectRefusal(() => going.at("1"), "bad-data", /at got "1"/);
    expectRefusal(() => run({ dense: false }).at(1), "bad-option", /set dense: true/);
  });
});

describe("dense output", () => {
  const model = { main: (_t, y) => y, init: 0, times: [0, 1], dense: true };

  it("is refused under fixed steps, and where it is no boolean", () => {
    for (const solver of [rk4, undefined])
      expectRefusal(() => sim(model, { solver }), "bad-option", /takes no dense; set solver to dopri/);
    expectRefusal(() => sim(model, { solver: dopri, dense: 1 }), "bad-option", /option dense is 1/);
  });

  it("is refused past its limit", () => {
    const large = { init: new Float64Array(100_000), maxStep: 0.005, solver: dopri };
    expectRefusal(
      () => sim(model, large),
      "too-large",
      /99 steps of 100000 states .*50000000 numbers; leave out option dense/,
    );
  }, 60_000);
});
