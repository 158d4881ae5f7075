import { describe, expect, it } from "vitest";
import { dopri, sim, stiff } from "../../../src/index.js";
import { expectRefusal } from "../../support/numbers.js";
import { counted } from "../support.js";

const logistic = (y) => y * (1 - y);
const last = ({ out }) => out.V1.at(-1);

/** The time at which the logistic curve through `seed` reaches one half. */
const halfTime = (seed) => Math.log((1 - seed) / seed);

const sir = (_, [i, s]) => [0.3 * s * i - 0.1 * i, -0.3 * s * i];
const seir =
  (onset) =>
  (_, [i, e, s]) => [onset * e - 0.1 * i, 0.5 * s * i - onset * e, -0.5 * s * i];
const layers = (exchange, source) => (_, y) =>
  y.map((u, j) => exchange * ((y[j - 1] ?? u) - 2 * u + (y[j + 1] ?? u)) + source(u));
const inFirstLayer = (value, length) => Array.from({ length }, (_, j) => (j === 0 ? value : 0));

describe("stiff follows growth from below atol", () => {
  it.each([1e-8, 1e-14, 1e-40])("in a logistic curve from %d", (init) => {
    const model = { main: (_, y) => logistic(y), init, solver: stiff };
    expect(last(sim(model, { times: [0, halfTime(init)] }))).toBeCloseTo(0.5, 3);
    for (const end of [200, 1e9]) expect(last(sim(model, { times: [0, end] }))).toBeCloseTo(1, 6);
  });

  it("in an epidemic of one case in a billion, to its final size", () => {
    const spared = sim({ main: sir, init: [1e-9, 1], times: [0, 1000], solver: stiff }).out.V2[1];
    expect(Math.log(spared)).toBeCloseTo(3 * (spared - 1), 4);
  });

  // Each ends in the middle of the rise, where a delay would show most.
  it.each([
    ["SEIR", seir(0.2), [1e-9, 0, 1], 130],
    ["SEIR with a fast first stage", seir(100), [0, 1e-9, 1], 52],
    [
      "two equal seeds",
      (t, [a, b, c]) => [logistic(a), logistic(b), 50 * (Math.cos(t / 50) - c)],
      [1e-12, 1e-12, 0],
      27,
    ],
    ["a trickle into nothing", (_, [y]) => [1e-13 + logistic(y)], [0], 30],
    ["a predator that waits for its prey", (_, [p, n]) => [p * (n - 0.5), n * (1 - n - p)], [1e-15, 0.01], 75],
    ["a state beside an unstable balance", (_, [y]) => [logistic(y) * (y - 0.5)], [0.5 + 1e-10], 88],
    ["a spiral", (_, [x, v]) => [v, (1 - x * x) * v - x], [1e-9, 0], 45],
    ["a spiral around a steady state", (_, [x, y]) => [1 + x * x * y - 4 * x, 3 * x - x * x * y], [1 + 1e-9, 3], 42],
    ["a seed that spreads through layers", layers(20, logistic), inFirstLayer(1e-10, 20), 26],
  ])("in %s", (_, main, init, end) => {
    const model = { main, init, times: [0, end] };
    const wanted = last(sim(model, { solver: dopri, rtol: 1e-13, atol: 1e-22 }));
    expect(Math.abs(wanted)).toBeGreaterThan(0.05);
    expect(last(sim(model, { solver: stiff }))).toBeCloseTo(wanted, 3);
  });

  describe("that starts late, after long steps", () => {
    const model = { init: 1e-12, times: [0, 500 + halfTime(1e-12)], solver: stiff };
    const switched = (t, y) => (t > 500 ? logistic(y) : 0);

    it("at a break", () => {
      expect(last(sim(model, { main: switched, inputs: { breaks: () => [500] } }))).toBeCloseTo(0.5, 3);
    });

    it("at an event", () => {
      const events = [{ at: [500], apply: () => 1e-12 }];
      expect(last(sim(model, { main: (_, y) => logistic(y), init: 0, events }))).toBeCloseTo(0.5, 3);
    });

    it.each([
      ["without warning", switched],
      ["gradually", (t, y) => ((1 + Math.tanh((t - 500) / 5)) / 2) * logistic(y)],
    ])("%s, less than one unit of time late", (_, main) => {
      const y = last(sim(model, { main }));
      expect(Math.abs(halfTime(y))).toBeLessThan(1);
    });
  });
});

it("stiff makes no seed out of round-off", () => {
  const main = (t, [i, r, s]) => [
    0.3 * s * i - 0.1 * i,
    0.1 * i - 0.01 * r,
    0.01 * (r + Math.sin(t / 30)) - 0.3 * s * i,
  ];
  expect(last(sim({ main, init: [0, 0.2, 0.8], times: [0, 3000], solver: stiff }))).toBe(0);
});

it("stiff says to tighten atol where a trough has crossed zero, and is right once that is done", () => {
  const model = { main: (t, y) => -0.3 * Math.sin(t / 58) * logistic(y), init: 1e-3, times: [0, 116 * Math.PI] };
  expectRefusal(() => sim(model, { solver: stiff }), "bad-data", /"V1" has gone below zero.*tighten .*atol/);
  expect(last(sim(model, { solver: stiff, atol: 1e-25 }))).toBeCloseTo(1e-3, 6);
});

it.each([
  ["a front that spreads into zeros", layers(1, () => 0), inFirstLayer(1, 100), 3000],
  ["fast ringing below atol", (_, [x, v]) => [v, -1e6 * x], [1e-12, 0], 1e4],
  ["a spring that comes to rest", (_, [x, v]) => [v, -x - 100 * v], [1, 0], 1e7],
  [
    "a start at a steady state",
    (_, [x, y]) => [1e6 * (1 + x * x * y - 2.5 * x), 1e6 * x * (1.5 - x * y)],
    [1 + 1e-9, 1.5],
    100,
  ],
  ["an absent species that would grow fast", (_, [x, y]) => [1e6 * x, x - y], [0, 1], 100],
])("stiff keeps long steps for %s", (_, main, init, end) => {
  expect(counted({ main, init, times: [0, end], solver: stiff, bandwidth: 1 }).calls).toBeLessThan(1000);
});
