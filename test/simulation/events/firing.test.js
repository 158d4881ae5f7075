import { describe, expect, it } from "vitest";
import { interpolate, sim } from "../../../src/index.js";
import { expectClose } from "../../support/numbers.js";
import { EVENT_SOLVERS } from "../support.js";

const add = (amount) => (_, y) => y + amount;
const timesOf = (fired) => fired.map(({ time }) => time);

describe.each(EVENT_SOLVERS)("%s", (_, settings) => {
  const run = (model) => sim({ main: () => 0, init: 0, times: [0, 1, 2], ...settings, ...model });

  it("fires a when at the last time, whichever side of it round-off takes", () => {
    const events = [{ when: (_t, y) => y - 1, apply: () => 0 }];
    const { out, fired } = run({ main: () => 1, times: [0, 1, 2, 3, 4], events });
    expectClose(out.V1, [0, 1, 1, 1, 1], 1e-9);
    expectClose(timesOf(fired), [1, 2, 3, 4], 1e-9);
  });

  it("does not fire a when that the run ends short of, or that only nears zero", () => {
    expect(run({ main: () => 1, events: [{ when: (_t, y) => y - 2.000001 }] }).fired).toEqual([]);
    expect(run({ events: [{ when: (t) => Math.exp(-20 * t) }] }).fired).toEqual([]);
  });

  it("lists no firings without events, and adds no key for them", () => {
    const result = run({});
    expect(result.fired).toEqual([]);
    expect(Object.keys(result)).not.toContain("fired");
    expect(sim(result, { events: [{ at: [1] }] }).fired).toEqual([{ event: 0, time: 1 }]);
  });

  describe("an event at given times", () => {
    it("gives a dose, after the row of its time", () => {
      const events = [{ at: [0, 5], apply: add(100) }];
      const { out, fired } = run({ main: (_t, y) => -0.1 * y, times: [0, 5, 10], events });
      expectClose(out.V1, [0, 100 * Math.exp(-0.5), 100 * (Math.exp(-0.5) + Math.exp(-1))], 1e-6);
      expect(fired).toEqual([0, 5].map((time) => ({ event: 0, time })));
    });

    it("fires at the first and the last time, but not outside the run", () => {
      const { out, fired } = run({ events: [{ at: [-1, 0, 2, 3], apply: add(1) }], onWarning() {} });
      expect([out.V1, timesOf(fired)]).toEqual([
        [0, 1, 1],
        [0, 2],
      ]);
    });

    it("fires in a run of one time", () => {
      expect(run({ times: [4], events: [{ at: [4], apply: add(1) }] }).fired).toEqual([{ event: 0, time: 4 }]);
    });

    it("gets exactly its time, parms and inputs, also on a break", () => {
      const inputs = interpolate([0, 0.7, 2], [1, 3, 3], { method: "constant" });
      const apply = (time, y, { share }, rate) => y + share * rate(time);
      const { out } = run({ main: (t) => inputs(t), inputs, parms: { share: 10 }, events: [{ at: [0.7], apply }] });
      expectClose(out.V1, [0, 31.6, 34.6], 1e-9);
    });

    it("counts as on an output time that differs only by round-off", () => {
      const { out } = run({ times: { from: 0, to: 0.5, by: 0.1 }, events: [{ at: [0.3], apply: add(1) }] });
      expect(out.V1).toEqual([0, 0, 0, 0, 1, 1]);
    });

    it("takes a range, dates, and a list in any order", () => {
      const events = [{ at: { from: 0.5, to: 9, by: 1 } }, { at: [new Date(1)] }, { at: Float64Array.of(1.75, 0.25) }];
      const { fired } = run({ events });
      expect(fired.map(({ event }) => event)).toEqual([2, 0, 1, 0, 2]);
      expect(timesOf(fired)).toEqual([0.25, 0.5, 1, 1.5, 1.75]);
    });

    it("keeps the list's order at one time", () => {
      const double = { at: [0.5], apply: (_t, y) => 2 * y };
      const more = { at: [0.5], apply: add(1) };
      expect(run({ events: [double, more] }).out.V1[2]).toBe(1);
      expect(run({ events: [more, double] }).out.V1[2]).toBe(2);
    });

    it.each([
      [0, [0]],
      [0.5, [0, 0.5]],
      [1, [0, 1]],
      [2, [0, 1, 2]],
    ])("stops the run at %d, with one last row", (time, rows) => {
      const { out, fired } = run({ main: () => 1, events: [{ at: [time], stop: true }] });
      expect([out.time, timesOf(fired)]).toEqual([rows, [time]]);
      expectClose(out.V1, rows, 1e-9);
    });
  });

  describe("an event where a number changes sign", () => {
    it("stops a battery that is drained in turns", () => {
      const inputs = interpolate([0, 1], [3, 1], { method: "constant", period: 2 });
      const events = [{ when: (_t, charge) => charge, stop: true }];
      const { out, fired } = run({ main: (t) => -inputs(t), init: 10, inputs, times: [0, 3, 20], events });
      expectClose([...out.time, ...out.V1, ...timesOf(fired)], [0, 3, 14 / 3, 10, 3, 0, 14 / 3], 1e-9);
    });

    it("stops a tank before it runs dry, though a long step leaves the domain of main", () => {
      const events = [{ when: (_t, level) => level - 2.25, stop: true }];
      const { out } = run({ main: (_t, y) => -Math.sqrt(y), init: 4, times: [0, 20], events, maxStep: undefined });
      expectClose(out.time, [0, 1], 1e-3);
    });

    it("restarts the solver at the thresholds inside main", () => {
      const main = (_t, { level }) => ({ level: 0.1, out: level > 6 && level < 7 ? 1 : 0 });
      const events = [6, 7].map((edge) => ({ when: (_t, { level }) => level - edge }));
      const { out, fired } = run({ main, init: { level: 0, out: 0 }, times: [0, 100], events, maxStep: undefined });
      expectClose([out.out[1], ...timesOf(fired)], [10, 60, 70], 1e-6);
    });

    it.each([
      ["up", [2, 4]],
      ["down", [1, 3]],
      [undefined, [1, 2, 3, 4]],
    ])("fires in the direction %s, and not at a start on zero", (direction, halfTurns) => {
      const events = [{ when: (_t, [x]) => x, direction }];
      const { fired } = run({ main: (_t, [x, v]) => [v, -x], init: [0, 1], times: [0, 13], events });
      expectClose(
        timesOf(fired),
        halfTurns.map((n) => n * Math.PI),
        1e-6,
      );
    });

    it.each([10, 1, 1e-2, 1e-4])("finds a crossing and its return %d apart, inside one long step", (width) => {
      const events = [{ when: (_t, y) => (y - 637) ** 2 - (width / 2) ** 2 }];
      const { fired } = run({ main: () => 1, times: [0, 1000], events, maxStep: undefined });
      expectClose(timesOf(fired), [637 - width / 2, 637 + width / 2], 1e-7);
    });

    it("finds every crossing of a wave while the state rests", () => {
      const { fired } = run({
        times: [0, 200.5],
        events: [{ when: (t) => Math.sin(Math.PI * t) }],
        maxStep: undefined,
      });
      expectClose(
        timesOf(fired),
        Array.from({ length: 200 }, (_, i) => i + 1),
        1e-8,
      );
    });

    it("does not fire at a touch, or while it stays on zero", () => {
      expect(run({ events: [{ when: (t) => (t - 0.7) ** 2 + 1e-30 }, { when: () => 0 }] }).fired).toEqual([]);
    });

    it("fires once on an output time, after its row", () => {
      const { out, fired } = run({ main: () => 1, events: [{ when: (_t, y) => y - 1, apply: add(10) }] });
      expectClose([...out.V1, ...timesOf(fired)], [0, 1, 12, 1], 1e-9);
    });

    it.each([1, 2])("stops on the output time %d without a second row", (end) => {
      const { out, fired } = run({ events: [{ when: (t) => t - end, stop: true }] });
      expect([out.time, timesOf(fired)]).toEqual([[0, 1, 2].slice(0, end + 1), [end]]);
    });

    it("fires where a forcing jumps across zero", () => {
      const inputs = interpolate([0, 0.25, 1, 2], [0, 5, 0, 0], { method: "constant" });
      expect(timesOf(run({ inputs, events: [{ when: (t) => inputs(t) - 1 }] }).fired)).toEqual([0.25, 1]);
    });

    it("keeps the list's order with others at its time", () => {
      const events = [{ when: (t) => t - 0.5 }, { at: [0.5] }, { when: (t) => 1 - 2 * t }];
      expect(run({ events }).fired).toEqual([0, 1, 2].map((event) => ({ event, time: 0.5 })));
    });

    it("is not lost where it crosses at the time of a dose", () => {
      const events = [
        { at: [2], apply: add(0.37) },
        { when: (_t, y) => y - 4, stop: true },
      ];
      const { fired } = run({ main: (t) => 1 + t, times: [0, 2.5], events });
      expect(fired.map(({ event }) => event).sort()).toEqual([0, 1]);
    });

    it("is not fired by the jump of a dose, but by the way back", () => {
      const events = [{ at: [0.5], apply: add(2) }, { when: (_t, y) => y - 1 }];
      expectClose(timesOf(run({ main: () => -1, events }).fired), [0.5, 1], 1e-9);
    });

    it.each(["down", undefined])("bounces a ball once at each landing, in the direction %s", (direction) => {
      const events = [{ when: (_t, [height]) => height, direction, apply: (_t, [height, v]) => [height, -0.5 * v] }];
      const { fired } = run({ main: (_t, [, v]) => [v, -2], init: [1, 0], times: [0, 2.9], events });
      expectClose(timesOf(fired), [1, 2, 2.5, 2.75, 2.875], 1e-8);
    });

    it("finds its time in milliseconds since 1970", () => {
      const events = [{ when: (_t, y) => y - 0.5, stop: true }];
      const model = { main: (_t, y) => -y / 1e5, init: 1, times: [1.7e12, 1.7e12 + 1e6], events, maxStep: 1e3 };
      expectClose([run(model).out.time[1] - 1.7e12], [1e5 * Math.LN2], 1e-2);
    });
  });

  it("shows the observer the last row of a stopped run", () => {
    const events = [{ when: (_t, y) => y - 1.5, stop: true }];
    const { out } = run({ main: () => 1, events, observer: (y, _time, i) => ({ y, i }) });
    expectClose([...out.y, ...out.i], [0, 1, 1.5, 1, 2, 3], 1e-9);
  });

  it("gives the same firings when a result is run again", () => {
    const first = run({ events: [{ at: [1], apply: add(1) }] });
    expect(sim(first).fired).toEqual([{ event: 0, time: 1 }]);
    expect(sim(first, { events: [] }).fired).toEqual([]);
  });
});
