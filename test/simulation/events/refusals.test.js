import { describe, expect, it } from "vitest";
import { dopri, sim } from "../../../src/index.js";
import { expectRefusal, thrownBy } from "../../support/numbers.js";
import { EVENT_SOLVERS } from "../support.js";

const model = { main: () => ({ a: 1, b: 0 }), init: { a: 0, b: 0 }, times: [0, 1, 2], solver: dopri };
const when = (time) => time - 1;

describe("a malformed event", () => {
  it.each([
    [null, /event 1 is null; use a record such as/],
    [{}, /event 1: it has neither at nor when; give either/],
    [{ at: [1], when }, /event 1: it has both at and when/],
    [{ at: 1 }, /event 1: option at is 1; .*a list/],
    [{ at: [1, NaN] }, /event 1: .*NaN/],
    [{ at: { from: 0, to: 1, by: 0 } }, /event 1: option at.by is 0; .*above 0/],
    [{ at: [1], direction: "up" }, /event 1: option direction goes with when/],
    [{ at: [1], apply: 100 }, /event 1: option apply is 100; .*returns the new state/],
    [{ when: 2 }, /event 1: option when is 2; .*returns a number/],
    [{ when, direction: "rising" }, /event 1: .*"rising".*"up"/],
    [{ when, stop: "yes" }, /event 1: .*stop.*true/],
    [{ when, func: when }, /event 1: .*func/],
  ])("%j is refused before the run", (event, message) => {
    const error = thrownBy(() => sim(model, { main: () => expect.unreachable(), events: [{ when }, event] }));
    expect([error.name, error.message]).toEqual(["ForcingsError", expect.stringMatching(message)]);
  });

  it.each([
    [[new Date("2021-03-01")], [0, 2]],
    [
      [0, 12],
      [1.7e12, 1.8e12],
    ],
  ])("at %j is refused in a run over %j, which is on another clock", (at, times) => {
    expectRefusal(() => sim(model, { times, events: [{ at }] }), "bad-option", /event 0 .*timeOf.*timeUnit and origin/);
  });

  it.each([
    [[1e6], [0, 2], 0],
    [[1.6e12], [1.7e12, 1.8e12], 0],
    [[0], [-1e12, 1e12], 1],
  ])("is not seen in times %j for a run over %j", (at, times, count) => {
    expect(sim(model, { times, events: [{ at }], onWarning() {} }).fired).toHaveLength(count);
  });

  it("is refused without a list around it", () => {
    expectRefusal(() => sim(model, { events: { when } }), "bad-option", /option events is an object; .*a list/);
  });

  it("is refused under iteration, which has no events", () => {
    expectRefusal(() => sim(model, { solver: undefined, events: [{ when }] }), "bad-option", /set solver to rk4/);
  });
});

describe.each(EVENT_SOLVERS)("%s", (_, settings) => {
  const running = (events, changes) => () => sim(model, { ...settings, events, ...changes });

  it.each([
    [undefined, /apply of event 0 returned undefined; return the whole new state, as a record of "a", "b"/],
    [{ a: 1 }, /apply of event 0 returned a record of "a"; return the whole/],
    [{ a: 1, b: 1, c: 1 }, /apply of event 0 returned a record of "a", "b", "c"/],
    [[1, 1], /apply of event 0 returned an array of length 2/],
    [{ a: 1, b: NaN }, /after apply of event 0, the value of "b" is NaN; return finite numbers/],
  ])("refuses an apply that returns %j, with its time", (result, message) => {
    const run = running([{ at: [1.5], apply: () => result }]);
    expectRefusal(run, "bad-data", message);
    expectRefusal(run, "bad-data", "time 1.5,");
  });

  it.each([NaN, undefined, true])("refuses a when that gives %s, with its time", (value) => {
    const run = running([{ when: (time) => (time > 1.5 ? value : 1) }]);
    expectRefusal(run, "bad-data", new RegExp(`time 1\\.5\\d*, when of event 0 gave ${value}; return a finite number`));
  });

  it.each(["when", "apply"])("lets an exception from %s through", (field) => {
    const own = new Error("mine");
    const fail = () => {
      throw own;
    };
    expect(thrownBy(running([{ when, [field]: fail }]))).toBe(own);
  });

  it.each([
    [0.5, "down"],
    [0.5, undefined],
    [0.9, "down"],
    [0.1, undefined],
  ])("tells where a ball that keeps %d of its speed comes to rest, in the direction %s", (kept, direction) => {
    const events = [{ when: (_t, [height]) => height, direction, apply: (_t, [, v]) => [0, -kept * v] }];
    const { message } = thrownBy(running(events, { main: (_t, [, v]) => [v, -2], init: [1, 0], times: [0, 30] }));
    expect(message).toMatch(/event 0 fires ever more often, without end/);
    expect(Number(/time ([\d.]+)/.exec(message)[1])).toBeCloseTo((1 + kept) / (1 - kept), 2);
  });

  it.each([1e-6, 1e-10])("tells where a thermostat with one set point chatters, at the tolerance %d", (atol) => {
    const run = running([{ when: (_t, y) => y - 0.5 }], {
      main: (_t, y) => (y < 0.5 ? 1 : -1),
      init: 0,
      atol,
      rtol: atol,
    });
    expectRefusal(run, "bad-data", /time 0\.(5|4999).*event 0 fires ever more often/);
  });
});
