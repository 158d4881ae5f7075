import { describe, expect, it } from "vitest";
import { dopri, iteration, observer, rk4, setObserver, sim } from "../../src/index.js";
import { expectRefusal } from "../support/numbers.js";
import { runNode } from "./support.js";

const counting = { main: (_, n) => n + 1, init: 0, times: [10, 20, 30] };
const outOf = (observe) => sim({ ...counting, observer: observe }).out;

describe("an observer", () => {
  it("can be set, got and cleared", () => {
    const model = { ...counting };
    const negate = (n) => -1 - n;
    expect(observer(model)).toBe(null);
    setObserver(model, negate);
    expect(observer(model)).toBe(negate);
    expect(sim(model).out.V1).toEqual([-1, -2, -3]);
    setObserver(model, null);
    expect(observer(model)).toBe(null);
    expect(sim(model).out.V1).toEqual([0, 1, 2]);
    expectRefusal(() => setObserver(model), "bad-option", /option observer is undefined/);
  });

  it.each([
    ["iteration", iteration, (time) => time - 10],
    ["rk4", rk4, () => 1],
    ["dopri", dopri, () => 1],
  ])("gets state, time, i, the output so far and the model under %s", (_, solver, main) => {
    const calls = [];
    const observe = (state, time, i, out, y) => calls.push([state, time, i, structuredClone(out), y.parms.k]);
    sim({ ...counting, main, solver, parms: { k: 7 }, observer: observe });
    expect(calls).toEqual([
      [0, 10, 1, null, 7],
      [expect.closeTo(10, 12), 20, 2, { time: [10], V1: [1] }, 7],
      [expect.closeTo(20, 12), 30, 3, { time: [10, 20], V1: [1, 2] }, 7],
    ]);
  });

  it("may keep or change its state without harm to the run", () => {
    const kept = [];
    const main = (time, state) => Object.assign(state, { 0: state[0] + time });
    sim({ main, init: [5, 1], times: [0, 1, 2], observer: (state) => void kept.push(state.reverse()) });
    expect(kept.map(String)).toEqual(["1,5", "1,6", "1,8"]);
  });

  it("sees the same out at each of a million steps", () => {
    const outs = new Set();
    const observe = (n, _time, _i, out) => outs.add(out) && { n };
    const { out } = sim({ ...counting, times: { from: 0, to: 1e6, by: 1 }, observer: observe });
    expect([outs.size, outs.has(out), out.n.length, out.n.at(-1)]).toEqual([2, true, 1e6 + 1, 1e6]);
  });

  it.each(["state.x[0]", "undefined"])("that returns %s keeps no state alive", (summary) => {
    // The 300 states take 240 MB together.
    const script = `import { sim } from "forcings";
      const main = (time) => ({ x: new Array(1e5).fill(time + 0.5) });
      const result = sim({ main, init: main(0), times: { from: 1, to: 300, by: 1 }, observer: (state) => ${summary} });
      console.log(result.out?.time.length ?? 300);`;
    expect(runNode(["--max-old-space-size=48", "--input-type=module", "-e", script])).toBe("300\n");
  });
});

describe("out", () => {
  const { times: time } = counting;

  it.each([
    ["a number", (n) => n, { time, V1: [0, 1, 2] }],
    ["an array", (n) => [n, NaN], { time, V1: [0, 1, 2], V2: [NaN, NaN, NaN] }],
    ["a typed array", (n) => Uint8Array.of(n), { time, V1: [0, 1, 2] }],
    ["a record, in any order", (n) => (n ? { b: 5, a: n } : { a: n, b: 4 }), { time, a: [0, 1, 2], b: [4, 5, 5] }],
    ["a record with its own time", (n) => ({ time: n / 2, n }), { time: [0, 0.5, 1], n: [0, 1, 2] }],
    ["a vector now and then", (n) => (n === 1 ? n : undefined), { time: [20], V1: [1] }],
  ])("is columns for %s", (_, observe, wanted) => {
    expect(Object.entries(outOf(observe))).toEqual(Object.entries(wanted));
  });

  it.each([
    ["text", String],
    ["booleans", (n) => n > 0],
    ["dates", (n) => new Date(n)],
    ["nested records", (n) => ({ x: [n] })],
    ["records with text", (n) => ({ n, name: "a" })],
    ["a population that starts empty", (n) => new Array(n).fill({ age: 1 })],
  ])("is a list for %s", (_, observe) => expect(outOf(observe)).toEqual([0, 1, 2].map((n) => observe(n))));

  it("is null when the observer returns nothing", () => expect(outOf(() => {})).toBe(null));

  it("keeps what was returned at the time, though the observer reuses the object", () => {
    const reused = { x: [] };
    expect(outOf((n) => reused.x.push(n) && reused)).toEqual([{ x: [0] }, { x: [0, 1] }, { x: [0, 1, 2] }]);
  });

  it.each([
    [{ a: 1 }, { b: 1 }, /a record of "b", after a record of "a"/],
    [{ a: 1 }, { a: 1, b: 1 }, /a record of "a", "b", after/],
    [{ a: 1 }, { a: "1" }, /with "1" at field "a"/],
    [[1], [1, 2], /an array of length 2, after an array of length 1/],
    [1, [1], /after a number/],
  ])("refuses a vector that changes from %j to %j, with the step and time", (first, later, message) => {
    const run = () => outOf((n) => (n < 2 ? first : later));
    expectRefusal(run, "bad-data", /step 2 \(i = 3\), time 30/);
    expectRefusal(run, "bad-data", message);
  });
});
