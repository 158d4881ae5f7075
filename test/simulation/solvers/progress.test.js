import { describe, expect, it } from "vitest";
import { dopri, sim, stiff } from "../../../src/index.js";
import { expectRefusal } from "../../support/numbers.js";
import { OREGO, POLLU, RING_MODULATOR } from "./test-set.js";

const ADAPTIVE = [
  ["dopri", dopri],
  ["stiff", stiff],
];

/** Expects a long run to be still going after so many calls that its progress has been judged. It is cut short there. */
function expectToGoOn(model, calls) {
  let left = calls;
  const main = (t, y) => {
    if (--left === 0) throw new Error("still going");
    return model.main(t, y);
  };
  expect(() => sim(model, { main })).toThrow("still going");
}

/** Expects a refusal, after no more than that many calls of `main`. */
function expectStall(model, message, mostCalls) {
  let calls = 0;
  const main = (t, y) => (++calls > mostCalls ? expect.unreachable("too many calls") : model.main(t, y));
  expectRefusal(() => sim(model, { main }), "bad-data", message);
}

describe("a valid run goes on", () => {
  it("in an orbit of 90 minutes, timed in seconds", () => {
    const square = ((2 * Math.PI) / 5400) ** 2;
    const times = { from: 0, to: 2e10, by: 1e6 };
    expectToGoOn({ main: (_, y) => [y[1], -square * y[0]], init: [1, 0], times, solver: dopri }, 3e6);
  });

  it("in Lorenz's model with two output times", () => {
    const main = (_, y) => [10 * (y[1] - y[0]), y[0] * (28 - y[2]) - y[1], y[0] * y[1] - (8 / 3) * y[2]];
    expectToGoOn({ main, init: [1, 1, 1], times: [0, 1e5], solver: dopri }, 1.5e7);
  });

  it("in the ring modulator at 1e-10", () => {
    const { reference, ...model } = RING_MODULATOR;
    expectToGoOn({ ...model, solver: stiff, rtol: 1e-10, atol: 1e-10 }, 3e5);
  });

  it("in a stiff spell that fades, after a long calm", () => {
    const main = (t, y) => -(t < 1000 ? 1 : 1 + 1e6 * Math.exp(1000 - t)) * (y - Math.cos(t)) - Math.sin(t);
    expect(dopri({ main, init: 1, times: [0, 2000] }).V1[1]).toBeCloseTo(Math.cos(2000), 4);
  });
});

describe("chatter", () => {
  const store = (t, s) => 1 + Math.sin(t) - (s > 0 ? 1.2 : 0);
  const SWITCHING = /crawls .*switches back and forth/;

  it("in an emptying store is told by stiff", () => {
    expectStall({ main: store, init: 1, times: { from: 0, to: 365, by: 1 }, solver: stiff }, SWITCHING, 1e7);
  });

  it.each([
    [86_400, 365],
    [1e-6, 0.01],
  ])("is told by dopri with days of %d and output every %d days", (day, by) => {
    const times = { from: 0, to: 365 * day, by: by * day };
    expectStall(
      { main: (t, s) => store(t / day, s) / day, init: 1, times, solver: dopri, atol: 1e-10 },
      SWITCHING,
      1e7,
    );
  });

  it("that starts near the end is told as soon as any other", () => {
    const main = (t, y) => (t < 999 ? 0 : -Math.sign(y - 5) - 0.5);
    expectStall({ main, init: 5, times: [0, 1000], rtol: 1e-12, atol: 1e-12, solver: dopri }, /loosen rtol/, 1e7);
  });

  it("that passes is no error", () => {
    const main = (t, s) => (t < 0.1 ? 0.5 - (s > 0 ? 1 : 0) : 1);
    expect(stiff({ main, init: 0, times: [0, 1000] }).V1[1]).toBeCloseTo(999.9, 3);
  });
});

describe.each(ADAPTIVE)("%s", (_, solver) => {
  it("holds an oscillator to its tolerance among many constants", () => {
    const errorAmong = (size) => {
      const rates = new Float64Array(size);
      const main = (_, y) => {
        [rates[0], rates[1]] = [y[1], -y[0]];
        return rates;
      };
      const init = new Float64Array(size).fill(1).fill(0, 1, 2);
      const observer = (state) => state[0];
      const { out } = sim({ main, init, times: [0, 6], solver, bandwidth: 1, observer });
      return Math.abs(Object.values(out).at(-1).at(-1) - Math.cos(6));
    };
    expect(errorAmong(solver === dopri ? 100_000 : 10_000)).toBeLessThan(2 * errorAmong(2));
  });
});

it("tells of a run whose rates and times have different units", () => {
  expectStall({ main: (t) => Math.cos(t), init: 0, times: [0, 1e13], solver: dopri }, /more steps; .*same unit/, 2e7);
});

it("says to tighten atol for a rate that turns below it, and runs once that is done", () => {
  const model = { main: (_, s) => 1 - (10 * s) / (1e-12 + Math.abs(s)), init: 95, times: [0, 1000], solver: stiff };
  expectStall(model, /tighten atol to below the smallest value of "V1"/, 1e7);
  expect(sim(model, { atol: 1e-15 }).out.V1[1]).toBeCloseTo(1e-12 / 9, 15);
});

it.each([
  ["OREGO", OREGO],
  ["POLLU", POLLU],
])("stiff gives the test set's values for %s", (_, { reference, ...model }) => {
  for (const rtol of [1e-4, 1e-7, 1e-10]) {
    const { out } = sim(model, { solver: stiff, rtol, atol: 1e-10 * rtol });
    const errors = reference.map((value, j) => Math.abs(out[`V${j + 1}`][1] / value - 1));
    expect(Math.max(...errors)).toBeLessThan(10 * rtol);
  }
});
