import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { dopri, euler, interpolate, iteration, recorder, rk4, sim, startSim, stiff } from "../../src/index.js";
import { expectClose, expectRefusal, thrownBy } from "../support/numbers.js";
import { ADAPTIVE_SOLVERS, counted, EVENT_SOLVERS, expectRows, rowsOf } from "./support.js";

const ODE_SOLVERS = [["euler", { solver: euler }], ...EVENT_SOLVERS];
const hourly = (to) => ({ from: 0, to, by: 1 });
const timesOf = (fired) => fired.map(({ time }) => time);

function inPieces(model, targets) {
  const run = startSim(model);
  for (const target of targets) run.advance(target);
  return run;
}

const rain = interpolate([0, 1.5, 4, 4.25, 7, 12], [2, 0, 9, 1, 3, 3], { method: "constant" });
const pond = {
  main: (time, { level }) => ({ level: rain(time) - 0.1 * level, clock: 1 }),
  init: { level: 0, clock: 0 },
  inputs: rain,
  times: hourly(12),
  events: [
    { at: [0, 2.5, 6, 12], apply: (_, state) => ({ ...state, level: state.level / 2 }) },
    { when: (_, { level }) => level - 3, direction: "up", apply: (_, state) => ({ ...state, level: 0.5 }) },
    { when: (_, { clock }) => clock - 5, apply: (_, { level }) => ({ level: level / 3, clock: 0 }) },
  ],
};

describe("a run in pieces", () => {
  it.each(ODE_SOLVERS)("keeps a threshold that lies on its targets, under %s", (_, settings) => {
    const events = [{ when: (_t, level) => level - 50, apply: () => 0 }];
    const run = startSim({ main: () => 10, init: 0, times: hourly(36), events, ...settings });
    for (let time = 1; time <= 36; time++) expect(run.advance(time).fired).toHaveLength(Math.floor(time / 5));
    expect(run.state).toBeCloseTo(10, 7);
    expect(run.out.V1[5]).toBeCloseTo(50, 7);
  });

  it.each(ADAPTIVE_SOLVERS)("is the run in one under %s, wherever it is cut", (_, settings) => {
    const whole = sim(pond, settings);
    const cut = fc.oneof(fc.double({ min: 0, max: 12, noNaN: true }), fc.constantFrom(1.5, 4, ...timesOf(whole.fired)));
    const agrees = (cuts, dense) => {
      const run = inPieces({ ...pond, ...settings, dense }, [...cuts.sort((p, q) => p - q), 12]);
      expectRows(rowsOf(run.out), rowsOf(whole.out), 1e-7);
      expectRows(run.fired.map(Object.values), whole.fired.map(Object.values), 1e-7);
    };
    fc.assert(fc.property(fc.array(cut), fc.boolean(), agrees), { seed: 1, numRuns: 30 });
  });

  it.each([
    ["rk4", { solver: rk4, maxStep: 0.3 }],
    ["euler", { solver: euler }],
    ["iteration", { solver: iteration, events: [] }],
  ])("is the run in one to the bit under %s, when cut at output times", (_, settings) => {
    const { out, fired, state } = sim(pond, settings);
    const agrees = (cuts) => {
      const run = inPieces({ ...pond, ...settings }, [...cuts, 12]);
      expect([run.out, run.fired, run.state]).toEqual([out, fired, state]);
    };
    fc.assert(fc.property(fc.subarray(out.time), agrees), { seed: 1, numRuns: 30 });
  });

  it.each([dopri, stiff])("takes no more calls than the run in one", (solver) => {
    const model = { main: (time, y) => Math.sin(time) - y, init: 0, times: hourly(300), solver };
    const whole = sim(model);
    expect(inPieces(model, whole.out.time).stats).toEqual(whole.stats);
  });

  it("takes a target that a sum of steps has put beside an output time for that time", () => {
    const run = startSim({ main: (_, n) => n + 1, init: 0, times: { from: 0, to: 5, by: 0.1 } });
    for (let i = 1, time = 0.1; i <= 100; i++, time += 0.1) {
      expect([run.advance(time).state, run.time, run.out.time.length]).toEqual([i, time, Math.min(i + 1, 51)]);
    }
  });

  it.each([
    ["euler", euler, 0.5 ** 6],
    ["dopri", dopri, Math.exp(-3)],
  ])("goes past the last time without rows, under %s", (_, solver, wanted) => {
    const run = startSim({ main: (_t, y) => -y, init: 1, times: [0, 0.5], solver }).advance(3);
    expect([run.time, run.out.time]).toEqual([3, [0, 0.5]]);
    expect(run.state).toBeCloseTo(wanted, 5);
  });
});

describe.each(ODE_SOLVERS)("a run under %s", (_, settings) => {
  const start = (model) =>
    startSim({
      main: (_t, _y, { rate }) => ({ y: rate }),
      init: { y: 0 },
      parms: { rate: 1 },
      times: hourly(4),
      ...settings,
      ...model,
    });

  it("starts at the first time, with its row", () => {
    expect({ ...start() }).toMatchObject({
      time: 0,
      state: { y: 0 },
      out: { time: [0], y: [0] },
      fired: [],
      stopped: false,
    });
  });

  it("takes a new state and new parms, whether assigned or changed in place", () => {
    const run = start().advance(1);
    run.state = { y: 10 };
    run.advance(2).parms = { rate: 2 };
    run.advance(3).state.y += 100;
    run.parms.rate = 3;
    expectClose(run.advance(4).out.y, [0, 1, 11, 13, 116], 1e-9);
  });

  it("restarts at the breaks of data that keep arriving, and asks nothing past them", () => {
    const day = (d) => interpolate([d, d + 0.5, d + 0.625, d + 1], [0, 8, 0, 0], { method: "constant" });
    const events = [{ when: (time, _y, _p, { rain }) => rain(time) - 4, direction: "up" }];
    const run = start({ main: (time, _y, _p, { rain }) => ({ y: rain(time) }), inputs: { rain: day(0) }, events });
    run.advance(1).inputs = { rain: day(1) };
    run.advance(2).inputs.rain = day(2);
    expectClose([...run.advance(3).out.y, ...timesOf(run.fired)], [0, 1, 2, 3, 0.5, 1.5, 2.5], 1e-9);
  });

  it("goes on after a stop, with the events that were still due", () => {
    const events = [
      { when: (_t, { y }) => y - 1.5, stop: true },
      { at: [3], stop: true },
      { at: [3], apply: () => ({ y: 0 }) },
    ];
    const run = start({ events, onWarning() {} }).advance(4);
    expectClose([run.time, run.state.y, +run.stopped], [1.5, 1.5, 1], 1e-9);
    expectClose([run.advance(4).time, run.state.y, +run.stopped], [3, 3, 1], 1e-9);
    expectClose([run.advance(4).time, run.state.y, +run.stopped], [4, 1, 0], 1e-9);
    expectClose([...run.out.time, ...timesOf(run.fired)], [0, 1, 1.5, 2, 3, 4, 1.5, 3, 3], 1e-9);
  });

  it.each(["main", "when", "observer"])("stays whole after an exception from %s", (culprit) => {
    let isBroken = true;
    const fail = (name, time) => {
      if (isBroken && name === culprit && time > 1.7) throw new Error("mine");
    };
    const run = start({
      main: (time) => fail("main", time) ?? { y: 1 },
      events: [{ when: (time, { y }) => fail("when", time) ?? y - 2.5 }],
      observer: ({ y }, time, i) => fail("observer", time) ?? { y, i },
    });
    expect(() => run.advance(4)).toThrow("mine");
    expect(run.state.y).toBeCloseTo(run.time, 9);
    isBroken = false;
    expectClose(
      [...run.advance(4).out.y, ...run.out.i, ...timesOf(run.fired)],
      [0, 1, 2, 3, 4, 1, 2, 3, 4, 5, 2.5],
      1e-9,
    );
  });

  it("says that it cannot go on after an exception from apply", () => {
    const run = start({ events: [{ at: [1.5], apply: () => null }] });
    thrownBy(() => run.advance(2));
    expectRefusal(() => run.advance(2), "bad-data", /cannot go on from time 1.5, .*start a new run/);
  });

  it("refuses a bad target or state, and stays as it was", () => {
    const run = start().advance(2);
    expectRefusal(() => run.advance(1), "bad-data", /advance got time 1, but the run is at time 2; pass a later/);
    for (const time of [NaN, Infinity, "3", undefined])
      expectRefusal(() => run.advance(time), "bad-data", /pass a finite time/);
    const assigning = (state) => () => Object.assign(run, { state });
    expectRefusal(
      assigning({ z: 1 }),
      "bad-data",
      /time 2, the assigned state is a record of "z"; assign .* record of "y"/,
    );
    expectRefusal(assigning({ y: NaN }), "bad-data", /time 2, the assigned value of "y" is NaN/);
    expect(run.advance(3).state.y).toBeCloseTo(3, 9);
  });

  it("can be read from inside, and shows the observer a change to parms", () => {
    const main = (_t, _y, { rate }) => ({ y: run.inputs * rate + 0 * run.state.y });
    const run = start({ main, inputs: 1, observer: ({ y }, _t, _i, _out, { parms }) => ({ y, rate: parms.rate }) });
    run.advance(2).parms.rate = 2;
    expectClose([...run.advance(4).out.y, ...run.out.rate], [0, 1, 2, 4, 6, 1, 1, 1, 2, 2], 1e-9);
  });

  it("refuses to be advanced from inside", () => {
    const run = start({ events: [{ at: [1], apply: () => run.advance(3).state }] });
    expectRefusal(() => run.advance(2), "bad-data", /advance was called while the run was advancing/);
  });
});

describe("a run under iteration", () => {
  it("takes a shorter step to a target between output times, and new values", () => {
    const run = startSim({ main: (_, n, { r, DELTAT }) => n + r * DELTAT, init: 0, parms: { r: 1 }, times: hourly(2) });
    Object.assign(run.advance(0.5), { state: run.state + 10, parms: { r: 2 } });
    expect(run.advance(2).out).toEqual({ time: [0, 1, 2], V1: [0, 11.5, 13.5] });
  });

  it("wants the state assigned after main has failed, since it may be half changed", () => {
    const main = (time, state, { breaksAt }) => {
      state.n++;
      if (time === breaksAt) throw new Error("mine");
      return state;
    };
    const run = startSim({ main, init: { n: 0 }, parms: { breaksAt: 2 }, times: hourly(3) });
    expect(() => run.advance(3)).toThrow("mine");
    expectRefusal(() => run.advance(3), "bad-data", /cannot go on from time 1, .*assign the state/);
    expect(Object.assign(run, { state: { n: 1 }, parms: {} }).advance(3).out.n).toEqual([0, 1, 2, 3]);
  });

  it("refuses a target that it would never reach", () => {
    expectRefusal(
      () => startSim({ main: () => 0, init: 0, times: [0, 1] }).advance(1.7e12),
      "too-large",
      /steps of 1 away/,
    );
  });
});

it("startSim refuses a user's own solver", () => {
  expectRefusal(
    () => startSim(pond, { solver: (model) => dopri(model) }),
    "bad-option",
    /solver is your own.*with sim/,
  );
});

describe("the result of sim", () => {
  const model = { main: () => 1, init: 0, times: [0, 1, 2], events: [{ at: [2], apply: (_, y) => y + 10 }] };

  it.each([rk4, (own) => rk4(own)])("has the state after the last events, whatever was stored", (solver) => {
    const result = sim({ ...model, solver, observer: () => {} });
    expect([result.out, result.state, sim(result).state]).toEqual([null, 12, 12]);
    expect(result.stats).toEqual({ calls: 8, steps: 2, rejected: 0, restarts: 1 });
  });

  it.each([dopri, stiff])("counts the calls of main, and the steps that fail", (solver) => {
    const kinked = { main: (time) => Math.abs(time - 0.7), init: 0, times: [0, 2], solver };
    const { stats } = sim(kinked);
    expect(stats).toMatchObject({ calls: counted(kinked).calls, restarts: 0 });
    expect(stats.rejected).toBeGreaterThan(0);
  });

  it("has the state that a user's own solver recorded last", () => {
    const solver = (own) => recorder(own).record(dopri({ ...own, events: [] }).V1[2] + 5, 2);
    expect(sim({ ...model, solver }).state).toBeCloseTo(7, 9);
  });
});

describe("euler", () => {
  it("lets a total act in its own interval", () => {
    const inputs = interpolate([0, 1, 2, 3], [10, 0, 5, 0], { measured: "total" });
    expect(euler({ main: (time) => inputs(time), init: 0, inputs, times: [0, 1, 2, 3] }).V1).toEqual([0, 10, 10, 15]);
  });

  it("steps from the derivative at each start, as finely as maxStep asks", () => {
    const model = { main: (time, y) => time - y, init: 4, times: [0, 1], maxStep: 0.5 };
    expect(euler(model).V1).toEqual([4, 1.25]);
  });

  it("refuses a state that overflows", () => {
    expectRefusal(() => euler({ main: () => 1e308, init: 0, times: [0, 10] }), "bad-data", /value of "V1" is Infinity/);
  });
});
