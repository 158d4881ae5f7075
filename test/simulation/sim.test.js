import { describe, expect, it } from "vitest";
import { iteration, recorder, rk4, sim } from "../../src/index.js";
import { expectRefusal, thrownBy } from "../support/numbers.js";

const doubling = { main: (_, n) => 2 * n, init: 1, times: [0, 1, 2] };

describe("sim", () => {
  it("returns a copy of the model that holds out, and iterates by default", () => {
    const model = { ...doubling, parms: { rates: [1] } };
    const result = sim(model);
    expect(result).toEqual({ ...model, out: { time: [0, 1, 2], V1: [1, 2, 4] } });
    result.parms.rates[0] = 5;
    expect(model).toEqual({ ...doubling, parms: { rates: [1] } });
    expect(sim(result).out).toEqual(result.out);
  });

  it("calls initfunc on each run, with a copy, and runs the model that it returns", () => {
    let calls = 0;
    const initfunc = (given) => {
      given.parms.start += ++calls;
      return { ...given, init: given.parms.start, times: [0, 1] };
    };
    const model = { main: doubling.main, parms: { start: 10 }, initfunc };
    expect(sim(model)).toMatchObject({ init: 11, out: { V1: [11, 22] } });
    expect(sim(model).out.V1).toEqual([12, 24]);
    expect(model.parms).toEqual({ start: 10 });
  });

  it.each([
    [null, /sim got null; give it a model/],
    [{ ...doubling, main: undefined }, /option main is undefined/],
    [{ ...doubling, init: undefined }, /option init is undefined/],
    [{ ...doubling, solver: "rk4" }, /option solver is "rk4"; use one of the functions/],
    [{ ...doubling, initfunc: () => {} }, /initfunc returned undefined/],
    [{ ...doubling, initfunc: 1 }, /option initfunc is 1/],
    [{ ...doubling, observer: "x" }, /option observer is "x"/],
    [{ ...doubling, params: {} }, /no option "params"; use one of .*"parms"/],
    [{ ...doubling, solver: rk4, hmax: 1 }, /no option "hmax"; use maxStep$/],
    [{ y: 1, func: doubling.main, times: [0, 1] }, /no option "y"; use init$/],
    [{ ...doubling, method: "lsoda" }, /no option "method"; use solver, with the function dopri/],
    [{ ...doubling, solver: rk4, rtoll: 1 }, /no option "rtoll"/],
  ])("refuses a bad model (%#)", (model, message) => expectRefusal(() => sim(model), "bad-option", message));

  it.each(["main", "observer", "initfunc", "solver"])("lets an exception from %s through unchanged", (field) => {
    const own = new RangeError("mine");
    const fail = () => {
      throw own;
    };
    expect(thrownBy(() => sim({ ...doubling, [field]: fail }))).toBe(own);
  });
});

describe("iteration", () => {
  it("gives main the new time, the old state, the step as DELTAT, and the inputs", () => {
    const calls = [];
    const inputs = {};
    const main = (time, state, parms, given) => calls.push([time, state, { ...parms }, given === inputs]);
    iteration({ main, init: 0, parms: Object.freeze({ r: 3 }), inputs, times: [1, 2, 5] });
    expect(calls).toEqual([
      [2, 0, { r: 3, DELTAT: 1 }, true],
      [5, 1, { r: 3, DELTAT: 3 }, true],
    ]);
  });

  it("sets DELTAT without parms too, and passes parms that are a number as they are", () => {
    expect(sim({ ...doubling, main: (_, n, parms) => n + parms.DELTAT }).out.V1).toEqual([1, 2, 3]);
    expect(sim({ ...doubling, main: (_, n, r) => n * r, parms: 3 }).out.V1).toEqual([1, 3, 9]);
  });

  it.each([
    ["sim", (model) => sim(model).out],
    ["a direct call", iteration],
  ])("under %s, lets a main that works in place spoil neither stored states, init nor parms", (_, run) => {
    const main = (_time, state, parms) => {
      state.cells[0].n += parms.steps.shift();
      return state;
    };
    const model = { main, init: { cells: [{ n: 0 }] }, parms: { steps: [1, 10] }, times: [0, 1, 2] };
    const states = [0, 1, 11].map((n) => ({ cells: [{ n }] }));
    expect([run(model), run(model)]).toEqual([states, states]);
    expect([model.init, model.parms]).toEqual([states[0], { steps: [1, 10] }]);
  });

  it("refuses a main that returns nothing", () => {
    expectRefusal(() => sim({ ...doubling, main() {} }), "bad-data", /step 1 .*time 1, main returned nothing/);
  });
});

describe("a solver of the user's own", () => {
  it("gives its result as out, and may read fields of its own", () => {
    expect(sim({ ...doubling, order: 2, solver: (model) => model.order }).out).toBe(2);
  });

  it("gets a range of times as a list that still has from, to and by", () => {
    const solver = ({ times }) => [[...times], times.from, times.to, times.by];
    expect(sim({ times: { from: 1, to: 2, by: 0.5 }, solver }).out).toEqual([[1, 1.5, 2], 1, 2, 0.5]);
  });

  it("applies the observer through recorder, and works on copies", () => {
    const solver = (model) => {
      const log = recorder(model);
      for (const time of model.times) {
        log.record(model.init, time);
        model.init.x[0]++;
      }
      return log.out;
    };
    const model = { init: { x: [5] }, times: [0, 3], solver };
    expect(sim(model).out).toEqual([{ x: [5] }, { x: [6] }]);
    const observer = (state, _, i) => ({ i, x: state.x[0] });
    expect(sim({ ...model, observer }).out).toEqual({ time: [0, 3], i: [1, 2], x: [5, 6] });
  });

  it("may take record and out apart before it records", () => {
    const solver = (model) => {
      const { record, out } = recorder(model);
      record(7, 0);
      return out;
    };
    expect(sim({ ...doubling, solver }).out).toEqual({ time: [0], V1: [7] });
  });

  it("is refused a record without a time", () => {
    expectRefusal(() => recorder(doubling).record(1), "bad-data", /record got the time undefined/);
  });
});
