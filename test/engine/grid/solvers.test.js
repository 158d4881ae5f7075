import { dopri, interpolateGrid, sim, stiff } from "forcings";
import { describe, expect, it } from "vitest";
import { gridOf } from "./support.js";

const time = [0, 1, 3, 4];
const breaksOf = (options, a = -1, b = 9) =>
  interpolateGrid(
    gridOf({ depth: [0, 1], time }, (z, t) => z * Math.sin(t)),
    options,
  ).breaks(a, b);

it("a grid's breaks are where its method and its rules let values or slopes jump in time", () => {
  expect(breaksOf({})).toEqual([1, 3]);
  expect(breaksOf({}, 1, 3)).toEqual([]);
  expect(breaksOf({ outside: "hold" })).toEqual(time);
  expect(breaksOf({ method: "nearest" })).toEqual([0.5, 2, 3.5]);
  expect(breaksOf({ method: "natural" })).toEqual([]);
  expect(breaksOf({ period: 5 })).toEqual([0, 1, 3, 4, 5, 6, 8]);
  expect(interpolateGrid(gridOf({ x: time, y: time }, Math.hypot)).breaks(-1, 9)).toEqual([]);
});

describe.each([
  ["dopri", dopri],
  ["stiff", stiff],
])("%s", (_, solver) => {
  const axes = { depth: [0, 2], time: [0, 500, 500.01, 1000], x: [0, 1] };
  const pulse = () =>
    interpolateGrid(
      gridOf(axes, (z, t) => (t === 500 ? 100 * z : 0)),
      { perAxis: { time: { method: "constant" } } },
    );
  const run = (rate, inputs) => sim({ main: (t) => rate(t), init: 0, inputs, times: [0, 1000], solver });
  const once = (slice) => (t) => slice(t);

  it.each([
    ["a call", (f) => (t) => f(1, t, 0)],
    ["a batch at one time", (f) => (t) => f.evaluate([[1, 2], t, 0])[0]],
    ["a batch with a list of times", (f) => (t) => f.evaluate([1, [0, t], 0])[1]],
    ["a slice at the model's time", (f) => (t) => f.slice({ time: t })(1, 0)],
    ["a curve sliced beforehand", (f) => once(f.slice({ depth: 1, x: 0 }))],
    ["a curve sliced at each call", (f) => (t) => f.slice({ depth: 1, x: 0 })(t)],
    ["a grid sliced at each call", (f) => (t) => f.slice({ x: 0 })(1, t)],
  ])("does not step over a pulse that main reaches by %s", (_, rateOf) => {
    const rate = rateOf(pulse());
    rate(1);
    expect(run(rate).state).toBeCloseTo(1, 8);
  });

  it("restarts at a grid in inputs, and not at the nodes of other axes", () => {
    const f = pulse();
    expect(run((t) => f(1, t, 0), { f }).state).toBeCloseTo(1, 8);
    const map = interpolateGrid(gridOf({ stage: axes.time, gate: axes.time }, () => 1));
    const [curve, plane] = [map.slice({ gate: 0 }), f.slice({ time: 0 })];
    expect(run((t) => map(t, t) + curve(t) + plane(t / 1000, 0), { map, curve, plane }).stats.restarts).toBe(
      run(() => 2).stats.restarts,
    );
  });
});
