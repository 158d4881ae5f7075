import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  combine,
  dopri,
  euler,
  interpolate,
  interpolateGrid,
  interpolateTable,
  loadTable,
  patch,
  rk4,
  sim,
  startSim,
  stiff,
} from "../../src/index.js";
import { BACKENDS } from "../support/numbers.js";

const [time, rain] = [
  [0, 50, 50.25, 100],
  [0, 8, 0, 0],
];
const step = { method: "constant" };
const pulse = interpolate(time, rain, step);

describe.each([
  ["dopri", dopri],
  ["stiff", stiff],
])("%s", (_, solver) => {
  const run = (main, more) => sim({ main, init: 0, times: [0, 100], solver, ...more });

  it("loses no water to a scaled forcing", async () => {
    const weather = await loadTable("examples/seattle-weather.csv", { timeUnit: "d", origin: "start" });
    const seattle = interpolateTable(weather, step).column("precipitation");
    const inputs = { rain: (t) => 0.9 * seattle(t) };
    expect(run((t) => inputs.rain(t), { inputs, times: { from: 0, to: 1460, by: 365 } }).state).toBeCloseTo(3983.4, 6);
  });

  describe.each(["auto", ...BACKENDS])("on the backend %s finds a pulse", (backend) => {
    const options = { ...step, backend };
    const curve = interpolate(time, rain, options);
    const wide = Object.fromEntries(Array.from({ length: 120 }, (_, j) => [`c${j}`, rain]));
    const [narrow, table] = [{ rain }, wide].map((columns) => interpolateTable({ time, ...columns }, options));
    const grid = interpolateGrid({ axes: { time, depth: [0, 1] }, values: rain.map((v) => [v, v]) }, options);
    const ramp = interpolate(time, [0, 0, 2, 2], { backend });

    it.each([
      ["in a curve", curve],
      ["in a batch", (t) => curve.evaluate([t])[0]],
      ["in a derivative", (t) => ramp.derivative(t)],
      ["in a row", (t) => narrow.at(t)[0]],
      ["in a wide row", (t) => table.at(t)[7]],
      ["in a column", (t) => table.column("c3")(t)],
      ["in a grid", (t) => grid(t, 0.5)],
      ["in a profile", (t) => grid.evaluate([t, [0, 1]])[1]],
      ["in a slice", (t) => grid.slice({ depth: 0.5 })(t)],
      [
        "in the switches of combine",
        combine([ramp], (_v, t) => pulse.evaluate([Math.floor(4 * t) / 4])[0], { breaks: time }),
      ],
      ["in a patch", patch([interpolate([0, 50], [0, 0]), curve])],
      ["in a curve that is also asked at another time", (t) => 0 * curve(t / 2) + curve(t)],
      ["in a curve that is first asked midway", (t) => (t > 30 ? curve(t) : 0)],
      ["in a curve that is built at each call", (t) => interpolate(time, rain, options)(t)],
    ])("%s, whatever was asked before", (_name, f) => {
      const first = run((t) => f(t));
      expect(first.state).toBeCloseTo(2, 9);
      for (const t of [70, 3, 50.1, 20]) f(t);
      const again = run((t) => f(t));
      expect([again.out, again.stats]).toEqual([first.out, first.stats]);
    });
  });

  it("finds a curve that only a when asks", () => {
    expect(run(() => 0, { events: [{ when: (t) => pulse(t) - 1 }] }).fired.map(({ time }) => time)).toEqual([
      50, 50.25,
    ]);
  });

  it("gives a wrapped forcing the bits of the bare one", () => {
    const rows = fc.array(fc.tuple(fc.integer({ min: 1, max: 40 }), fc.nat(9)), { minLength: 3, maxLength: 10 });
    const agrees = (given, method, parts, backend) => {
      const knots = given.map((_row, i) => given.slice(0, i).reduce((sum, [gap]) => sum + gap / 7, 0));
      const end = knots.at(-1);
      const f = interpolate(
        knots,
        given.map(([, value]) => value),
        { method, backend },
      );
      const times = { from: 0, to: end, by: end / parts };
      const bare = run((t, y, _p, rain) => rain(t) - y, { inputs: f, times });
      expect(run((t, y, _p, rain) => rain(t) - y, { inputs: (t) => f(t), times }).out).toEqual(bare.out);
    };
    const methods = fc.constantFrom("constant", "next", "linear", "pchip", "natural");
    fc.assert(fc.property(rows, methods, fc.integer({ min: 1, max: 9 }), fc.constantFrom(...BACKENDS), agrees), {
      seed: 1,
      numRuns: 60,
    });
  });

  it("takes no table by state for a forcing", () => {
    const stages = Array.from({ length: 3001 }, (_, i) => i / 30);
    const ratingOf = (axis) =>
      interpolate(
        stages,
        stages.map((h) => h * h),
        { method: "pchip", axis },
      );
    const [named, unnamed] = [ratingOf("stage"), ratingOf()];
    expect(run((_t, h, { rating }) => 1 - rating(h), { parms: { rating: named } }).stats.restarts).toBe(0);
    expect(run((t) => named(t)).stats.restarts).toBe(0);
    expect(run((_t, h) => 2 - unnamed(h)).stats.restarts).toBe(0);
  });

  it("does not restart for a curve that only the observer asks", () => {
    expect(run(() => 1, { times: [0, 10, 100], observer: (_y, t) => pulse(t) }).stats.restarts).toBe(1);
  });

  it("survives a nested sim, and one whose main throws", () => {
    const inner = (main) => sim({ main, init: 0, times: [49, 51], solver }).state;
    const main = (t) => {
      expect(() => inner((s) => pulse(s).no.such)).toThrow(TypeError);
      return inner((s) => pulse(s)) * pulse(t);
    };
    expect(run(main).state).toBeCloseTo(4, 9);
  });

  it("ends on curves whose knots follow the time", () => {
    expect(run((t) => interpolate([t - 1, t, t + 1], [0, 1, 0])(t)).state).toBeCloseTo(100, 6);
  });

  it("finds the curves that replace one another in a closure", () => {
    let latest;
    const going = startSim({ main: (t) => latest(t), init: 0, times: [0], solver });
    for (let day = 0; day < 5; day++) {
      latest = interpolate(time, rain, { ...step, lag: 100 * day });
      going.advance(100 * (day + 1));
    }
    expect(going.state).toBeCloseTo(10, 9);
  });
});

describe.each([
  ["rk4", rk4],
  ["euler", euler],
])("%s", (_, solver) => {
  it("keeps its steps where a curve is in a closure", () => {
    expect(sim({ main: (t) => pulse(t), init: 0, times: [0, 100], solver }).stats.steps).toBe(1);
  });

  it("sees the right side of a patch's changes of source", () => {
    const inputs = patch([interpolate([0, 50], [1, 1]), interpolate([0, 100], [3, 3])]);
    expect(sim({ main: (t) => inputs(t), init: 0, inputs, times: [0, 100], solver }).state).toBeCloseTo(200, 9);
  });
});
