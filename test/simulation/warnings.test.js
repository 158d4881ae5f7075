import { describe, expect, it, vi } from "vitest";
import { dopri, euler, interpolate, interpolateTable, iteration, readTable, sim } from "../../src/index.js";
import { expectRefusal } from "../support/numbers.js";
import { warningsOf } from "./support.js";

const model = { main: () => 1, init: 4.25, times: [1, 2, 4], solver: dopri };
const cutOff = { when: (_, v) => v - 4.2, direction: "up", stop: true };
const only = (pattern) => [expect.stringMatching(pattern)];

describe("sim warns", () => {
  it("of a dose before the run, but not of one after it", () => {
    expect(warningsOf({ ...model, events: [{ at: [0, 1, 9] }] })).toEqual(
      only(/event 0 is at time 0, before the first/),
    );
  });

  it("of a run that starts on or past its cut-off", () => {
    for (const init of [4.2, 4.25])
      expect(warningsOf({ ...model, init, events: [cutOff] })).toEqual(only(/starts on or above/));
    expect(warningsOf({ ...model, init: 4, events: [cutOff] })).toEqual([]);
    expect(warningsOf({ ...model, events: [cutOff, { at: [1], apply: () => 0 }] })).toEqual([]);
  });

  it("of an apply that jumps over a cut-off, once", () => {
    const events = [cutOff, { at: [1.5, 2.5], apply: () => 9 }, { at: [2], apply: () => 0 }];
    expect(warningsOf({ ...model, init: 0, events })).toEqual(only(/carried the when of event 0 across zero/));
  });

  const text = "date,v\n2000-01-01,1\n2000-02-01,2\n";
  const curveOf = (options) =>
    interpolateTable(readTable(text, { timeUnit: "d", origin: "start", ...options })).column("v");

  it.each([dopri, euler, iteration])("of curves on different clocks that are asked at the model's time", (solver) => {
    const [standard, zoned, short] = [{}, {}, { calendar: "360_day" }].map(curveOf);
    const plain = interpolate([0, 9], [0, 1]);
    const warned = (main, inputs) => warningsOf({ ...model, solver, main, inputs });
    const both = (t) => standard(t) + short(t);
    for (const inputs of [{}, { standard, short }])
      expect(warned(both, inputs)).toEqual(only(/different clocks.*360_day.*option clock/));
    expect(warned((t) => standard(t) + zoned(t) + plain(t) + short(t + 1), { short })).toEqual([]);
  });

  it("of totals that iteration asks at the new time", () => {
    const rain = interpolate([0, 1, 2, 3, 4], [10, 0, 5, 0, 0], { measured: "total" });
    const main = (time, store) => store + rain(time);
    expect(warningsOf({ ...model, solver: iteration, main })).toEqual(only(/one step early.*euler/));
    expect(warningsOf({ ...model, solver: euler, main })).toEqual([]);
    expect(warningsOf({ ...model, solver: iteration, main: (time, _, { DELTAT }) => rain(time - DELTAT) })).toEqual([]);
  });

  it("on the console by default, once in a process", () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    for (let i = 0; i < 2; i++) sim(model, { events: [{ at: [-7] }] });
    expect(warn.mock.calls).toEqual([only(/time -7/)]);
    warn.mockRestore();
  });
});

it("an onWarning that is no function is refused", () => {
  expectRefusal(() => sim(model, { onWarning: true }), "bad-option", /option onWarning is true; use a function/);
});
