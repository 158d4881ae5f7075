import { describe, expect, it } from "vitest";
import { dopri, euler, rk4, sim, startSim, stiff } from "../../../src/index.js";
import { expectClose, expectRefusal } from "../../support/numbers.js";

const ADAPTIVE = [
  ["dopri", dopri],
  ["stiff", stiff],
];

/** Uptake from `s` into `p`. It fails where it sees a negative `s`. */
const uptake =
  (inflow, half) =>
  (_t, { s }) => {
    if (s < 0) throw new Error(`main saw ${s}`);
    const flux = (10 * s) / (half + s);
    return { s: inflow - flux, p: flux };
  };

const depletion = (solver) => ({
  main: uptake(0, 1e-4),
  init: { s: 95, p: 0 },
  times: { from: 0, to: 30, by: 1 },
  solver,
  nonNegative: true,
});

describe.each([["euler", euler], ["rk4", rk4], ...ADAPTIVE])("nonNegative under %s", (_, solver) => {
  const model = depletion(solver);

  it("stops an uptake at zero", () => {
    const { out, state } = sim(model);
    expect(Math.min(...out.s)).toBeGreaterThanOrEqual(0);
    expect(state.s).toBeCloseTo(0, 5);
  });

  it("holds only the listed fields", () => {
    const drain = {
      main: () => ({ a: -1, b: [-1, 1], c: -1 }),
      init: { a: 1, b: [1, 1], c: 1 },
      nonNegative: ["a", "b"],
    };
    const { a, b, c } = sim(model, drain).state;
    expectClose([a, ...b, c], [0, 0, 31, -29], 1e-9);
    expectClose(sim(model, { main: () => [-1, -1], init: [1, 1], nonNegative: [1] }).state, [-29, 0], 1e-9);
  });

  it("lets an event fire where a state comes to rest on zero", () => {
    const events = [{ when: (_t, y) => y, stop: true }];
    expect(sim(model, { main: () => -2, init: 5, events }).out.time.at(-1)).toBeCloseTo(2.5, 6);
  });

  it("refuses a negative state from the user, and a field that there is not", () => {
    expectRefusal(
      () => sim(model, { init: { s: 1, p: -1e-9 } }),
      "bad-data",
      /time 0, the initial value of "p" is -1e-9; .*nonNegative/,
    );
    const events = [{ at: [2], apply: () => ({ s: -1, p: 0 }) }];
    expectRefusal(() => sim(model, { events }), "bad-data", /time 2, after apply of event 0, the value of "s" is -1/);
    expectRefusal(
      () => Object.assign(startSim(model), { state: { s: -1, p: 0 } }),
      "bad-data",
      /assigned value of "s" is -1/,
    );
    expectRefusal(() => sim(model, { nonNegative: ["S"] }), "bad-option", /names "S", .*use some of "s", "p"/);
    expectRefusal(() => sim(model, { nonNegative: "s" }), "bad-option", /nonNegative is "s"; use true, or a list/);
  });
});

describe.each(ADAPTIVE)("nonNegative under %s", (_, solver) => {
  it.each([
    [0, 1e-4, false],
    [0, 1e-9, true],
    [0.01, 1e-2, false],
    [0.001, 1e-3, true],
  ])("closes the balance of an inflow of %d, with half saturation at %d", (inflow, half, dense) => {
    const times = { from: 0, to: 12, by: 0.5 };
    const { out } = sim({ main: uptake(inflow, half), init: { s: 95, p: 0 }, times, solver, nonNegative: true, dense });
    expectClose(
      out.s.map((s, i) => s + out.p[i]),
      out.time.map((t) => 95 + inflow * t),
      2e-6,
    );
  });

  it("refills from zero, however briefly or long the store was empty", () => {
    const run = (main, init, to) =>
      sim({ main, init, times: [0, to], solver, nonNegative: true, rtol: 1e-8, atol: 1e-8 });
    expect(run((t) => 2 * (t - 5), 24.9, 10).state).toBeCloseTo(25, 5);
    const opening = Math.asin(0.9);
    const tide = run((t) => Math.sin(t) - 0.9, 0, 21 * Math.PI - opening);
    expect(tide.state).toBeCloseTo(2 * Math.cos(opening) - 0.9 * (Math.PI - 2 * opening), 6);
    expect(tide.stats.steps).toBeLessThan(3000);
  });
});

it("nonNegative keeps Robertson's reactions from running away, and a drying column quick", () => {
  const main = (_t, [a, b, c]) => [-0.04 * a + 1e4 * b * c, 0.04 * a - 1e4 * b * c - 3e7 * b * b, 3e7 * b * b];
  const settings = { solver: stiff, nonNegative: true };
  expectClose(sim({ main, init: [1, 0, 0], times: [0, 4e11], ...settings }).state, [0, 0, 1], 1e-6);

  // A steady sink gives a parabola that touches zero 20 layers down.
  const sink = (_t, y) => y.map((c, j) => 200 * ((y[j - 1] ?? 1) - 2 * c + (y[j + 1] ?? c)) - 1);
  const { state, stats } = sim({ main: sink, init: new Array(30).fill(0), times: [0, 30], ...settings });
  expectClose(
    state,
    state.map((_, j) => Math.max(0, (19 - j) / 20) ** 2),
    1e-5,
  );
  expect(stats.steps).toBeLessThan(600);
});

it("nonNegative is refused under iteration", () => {
  expectRefusal(
    () => sim({ main: () => 0, init: 0, times: [0], nonNegative: true }),
    "bad-option",
    /takes no nonNegative/,
  );
});

describe.each([
  ["euler", euler],
  ["rk4", rk4],
])("nonNegative with the fixed steps of %s", (_, solver) => {
  const model = depletion(solver);
  const onWarning = (message) => expect.unreachable(message);

  it.each([1e-12, 1e-4, 0.5])("closes the balance of an uptake with half saturation at %d", (half) => {
    const main = uptake(0, half);
    const { out } = sim(model, { main, onWarning });
    expectClose(
      out.s.map((s, i) => s + out.p[i]),
      out.time.map(() => 95),
      1e-8,
    );
    expect(startSim(model, { main }).advance(9).advance(10).advance(30).out).toEqual(out);
  });

  it("closes the balance of a flux that switches off at zero, wherever round-off leaves the state", () => {
    const main = (_t, { s }) => (s > 0 ? { s: -3.3, p: 3.3 } : { s: 0, p: 0 });
    for (let s = 0.1; s < 20; s += 0.37)
      expect(sim(model, { main, init: { s, p: 0 }, onWarning }).state.p).toBeCloseTo(s, 7);
  });

  it("keeps its steps where a flux goes on at zero", () => {
    const { state, stats } = sim(model, { main: (t) => Math.cos(t) - 0.1, init: 0.5, onWarning });
    expect([state, stats.steps, stats.rejected]).toEqual([0, 30, 0]);
  });
});

it("nonNegative warns where fixed steps cannot keep the balance", () => {
  const warnings = [];
  const settings = { solver: rk4, nonNegative: true, onWarning: (message) => warnings.push(message) };
  sim({ main: uptake(1, 1e-4), init: { s: 5, p: 0 }, times: [0, 1, 2, 3], ...settings });
  expect(warnings).toEqual([expect.stringMatching(/too long for "s" near zero.*adds mass.*use the solver stiff/)]);
});
