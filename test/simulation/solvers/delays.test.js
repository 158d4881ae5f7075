import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { dopri, interpolate, rk4, sim, startSim } from "../../../src/index.js";
import { expectClose, expectRefusal } from "../../support/numbers.js";
import { ADAPTIVE_SOLVERS, expectRows, rowsOf, runNode } from "../support.js";

const judged = JSON.parse(readFileSync(new URL("../../expected/delays.json", import.meta.url), "utf8"));

const MAINS = {
  linear: () => (t, _y, _p, _i, past) => [-past(t - 1)[0]],
  hutchinson:
    () =>
    (t, [y], _p, _i, past) => [1.8 * y * (1 - past(t - 1)[0])],
  seir: ({ beta: { times, values, ...options } }) => {
    const beta = interpolate(times, values, options);
    const infections = (t, [S, , I]) => beta(t) * S * I;
    return (t, y, _p, _i, past) => {
      const [now, then] = [infections(t, y), infections(t - 5, past(t - 5))];
      return [-now, now - then, then - y[2] / 7, y[2] / 7];
    };
  },
};

const lagged = (delay) => (t, _y, _p, _i, past) => past(t - delay);

describe.each(ADAPTIVE_SOLVERS)("delays under %s", (_, settings) => {
  const run = (model) => sim({ main: lagged(1), init: 1, delays: [1], times: [0, 1, 2, 3], ...settings, ...model });

  describe.each(judged)("agree with deSolve on $name", (judge) => {
    const { name, delay, history, init, times, values } = judge;
    it.each([
      [1e-6, false],
      [1e-6, true],
      [1e-10, false],
      [1e-10, true],
    ])("at %d, with dense: %s", (rtol, dense) => {
      const { out } = run({
        main: MAINS[name](judge),
        delays: [delay],
        history,
        init,
        times,
        rtol,
        atol: rtol / 100,
        dense,
      });
      expectRows(
        rowsOf(out),
        values.map((row, i) => [times[i], ...row]),
        100 * rtol,
      );
    });
  });

  // Between restarts these solutions are polynomials of low degree, so a loose tolerance shows any jump that was missed.
  const loose = { rtol: 1e-3, atol: 1e-3 };

  it.each([
    [0, 1],
    [0, 0.1],
    [-0.7, 0.3],
    [1e6, 0.1],
  ])("feel a jump at the start %d on its right side, %d later", (from, delay) => {
    const { state, stats } = run({
      main: lagged(delay),
      delays: [delay],
      history: 0,
      times: [from, from + 3 * delay],
      ...loose,
    });
    expect(state).toBeCloseTo(1 + 2 * delay + delay ** 2 / 2, 8);
    expect(stats).toMatchObject({ restarts: 2, rejected: 0 });
  });

  it.each([
    ["a dose", { events: [{ at: [0.3], apply: () => 1 }] }],
    ["a threshold", { events: [{ when: (t) => t - 0.3, apply: () => 1 }] }],
  ])("feel %s", (_name, more) => {
    expect(run({ init: 0, times: [0, 3], ...loose, ...more }).state).toBeCloseTo(1 + 1.7 + 0.7 ** 2 / 2, 9);
  });

  it.each([[[0, 3]], [[0, 0.3, 3]]])("feel a break, with output at %j", (times) => {
    const tap = interpolate([0, 0.3, 9], [0, 1, 1], { method: "constant" });
    const main = (t, _y, _p, _i, past) => tap(t) + past(t - 1);
    expect(run({ main, init: 0, times, ...loose }).state).toBeCloseTo(2.7 + 1.7 ** 2 / 2 + 0.7 ** 3 / 6, 9);
  });

  it("feel an assigned state", () => {
    const going = startSim({ main: lagged(1), init: 0, delays: [1], times: [0], ...settings, ...loose }).advance(0.3);
    going.state = 1;
    expect(going.advance(3).state).toBeCloseTo(1 + 1.7 + 0.7 ** 2 / 2, 9);
  });

  it("take a history that is a function, several delays, and one that varies", () => {
    const sine = { history: Math.sin, init: 0, times: [0, 5, 10] };
    const two = (t, _y, _p, _i, past) => (past(t - 1.5 * Math.PI) - past(t - Math.PI / 2)) / 2;
    const varying = (t, y, _p, _i, past) => Math.cos(t) + past(t - 1 - y / 2) - Math.sin(t - 1 - y / 2);
    for (const more of [
      { main: two, delays: [1.5 * Math.PI, Math.PI / 2] },
      { main: varying, delays: [0.4, 1.6] },
    ]) {
      expectClose(run({ ...sine, ...more }).out.V1, sine.times.map(Math.sin), 1e-6);
    }
  });

  it("give past to a when", () => {
    const events = [{ when: (t, _y, _p, _i, past) => past(t - 1) - 1.5, stop: true }];
    expect(run({ events }).out.time.at(-1)).toBeCloseTo(1.5, 9);
  });

  it.each([
    [{ delays: [1, 0] }, "bad-option", /index 1 of option delays is 0; use a length of time above 0/],
    [{ delays: [NaN] }, "bad-option", /delays is NaN/],
    [{ delays: 1 }, "bad-option", /option delays is 1; use a list/],
    [{ delays: [1e-12] }, "too-large", /a delay of 1e-12 cuts a run/],
    [{ delays: undefined, history: 1 }, "bad-option", /history goes with option delays/],
    [{ history: [1, 2] }, "bad-option", /history is an array of length 2 at time 0; .*a number/],
    [{ history: () => NaN }, "bad-option", /history is NaN for "V1" at time -1;/],
    [
      { main: lagged(2) },
      "out-of-range",
      /time 0, past got time -2, a delay of 2, but option delays covers only 1; list/,
    ],
    [{ main: lagged(0.5), delays: [1, 3] }, "out-of-range", /a delay of 0.5, .*covers only 1 to 3/],
    [{ main: (_t, _y, _p, _i, past) => past() }, "bad-data", /past got undefined/],
    [{ solver: rk4 }, "bad-option", /rk4 takes no delays; set solver to dopri or stiff/],
  ])("refuse %j", (more, code, message) => expectRefusal(() => run(more), code, message));
});

it("delays keep only the steps that the longest can reach", () => {
  const script = `import { dopri, startSim } from "forcings";
    const main = (t, y, p, i, past) => past(t - 1).map((v) => -1.5 * v);
    const run = startSim({ main, init: new Array(100).fill(1), delays: [1], times: [0], solver: dopri, maxStep: 0.5 }).advance(10);
    const before = process.memoryUsage().arrayBuffers;
    console.log(run.advance(1000).stats.steps, process.memoryUsage().arrayBuffers - before);`;
  const [steps, growth] = runNode(["--input-type=module", "-e", script]).split(" ").map(Number);
  // Each step takes 4 kB.
  expect(growth).toBeLessThan((steps * 4000) / 20);
});

it("a hundred delays are not too many", () => {
  const delays = Array.from({ length: 100 }, (_, k) => 1 + Math.sqrt(k) / 10);
  const main = (t, _y, _p, _i, past) => delays.reduce((sum, delay) => sum + past(t - delay), 0);
  const wanted = delays.reduce((sum, delay) => sum + 2 - delay, 1);
  expect(sim({ main, init: 1, history: 0, delays, times: [0, 2], solver: dopri }).state).toBeCloseTo(wanted, 9);
});

describe.each(ADAPTIVE_SOLVERS)("a history of measurements under %s", (_, settings) => {
  it.each([0, 1e6 + 0.1])("is felt at its breaks, in a run from %d", (start) => {
    const times = [-10, -5.25, -5.125, 0].map((time) => start + time);
    const pulse = interpolate(times, [0, 8, 0, 0], { method: "constant" });
    const model = { main: lagged(10), delays: [10], times: [start, start + 10], ...settings };
    expect(sim({ ...model, init: 0, history: pulse }).state).toBeCloseTo(1, 7);
    expect(sim({ ...model, init: [0], history: (time) => [2 * pulse(time)] }).state[0]).toBeCloseTo(2, 7);
  });
});

describe.each(ADAPTIVE_SOLVERS)("a delay that varies under %s", (_, settings) => {
  it.each([0.09, 0.0009])("brings back a pulse of length %d", (length) => {
    const { state } = sim({
      main: (t, _y, _p, _i, past) => [0, past(t - (2 + 0.1 * t))[0]],
      init: [0, 0],
      delays: [2, 4],
      times: [0, 15],
      events: [{ at: [3, 3 + length], apply: (_t, [isOn, sum]) => [1 - isOn, sum] }],
      ...settings,
      rtol: 1e-9,
      atol: 1e-9,
    });
    expect(state[1]).toBeCloseTo(length / 0.9, 6);
  });
});
