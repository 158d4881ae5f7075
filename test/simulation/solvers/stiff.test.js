import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { dopri, interpolate, rk4, sim, stiff } from "../../../src/index.js";
import { expectClose, expectRefusal, seeded } from "../../support/numbers.js";
import { counted, rowsOf } from "../support.js";

const lastState = ({ out }) => rowsOf(out).at(-1).slice(1);

/** Heat in a rod whose ends are held at 0. A sine keeps its shape, and fades at a known rate. */
function rod(layers) {
  const exchange = (layers + 1) ** 2;
  const rate = 4 * exchange * Math.sin(Math.PI / (2 * layers + 2)) ** 2;
  const init = Array.from({ length: layers }, (_, j) => Math.sin((Math.PI * (j + 1)) / (layers + 1)));
  const rates = new Float64Array(layers);
  const main = (_, y) => {
    for (let j = 0; j < layers; j++)
      rates[j] = exchange * ((j ? y[j - 1] : 0) - 2 * y[j] + (j + 1 < layers ? y[j + 1] : 0));
    return rates;
  };
  const exact = init.map((value) => value * Math.exp(-0.1 * rate));
  return { model: { main, init, times: [0, 0.1], solver: stiff }, exact };
}

describe("stiff", () => {
  it("follows a forcing a million times slower than itself, in a few hundred calls", () => {
    const u = interpolate([0, 1, 2], [1, 2, 1]);
    const model = { main: (t, y) => -1e6 * (y - u(t)), init: 0, inputs: u, times: { from: 0, to: 2, by: 0.25 } };
    const { out, calls } = counted(model, { solver: stiff });
    expectClose(
      out.V1.slice(1),
      out.time.slice(1).map((t) => u(t)),
      1e-5,
    );
    expect(calls).toBeLessThan(500);
  });

  it("learns how short the first step after a break must be", () => {
    const days = Array.from({ length: 61 }, (_, i) => i);
    const u = interpolate(
      days,
      days.map((i) => Math.sin(i * i)),
      { method: "constant" },
    );
    const { stats } = sim({ main: (t, y) => 300 * (u(t) - y), init: 0, inputs: u, times: [0, 60], solver: stiff });
    expect(stats.rejected).toBeLessThan(stats.restarts);
  });

  it("keeps its Jacobian over restarts", () => {
    const { model } = rod(200);
    expect(counted(model, { times: { from: 0, to: 0.1, by: 0.002 } }).calls).toBeLessThan(4 * 200);
  });

  it.each([
    ["at a break", { breaks: () => [1] }],
    ["without warning", undefined],
  ])("notices that a fast exchange has stopped %s", (_, inputs) => {
    const main = (t, [a, b]) => {
      const flow = t < 1 ? 1e9 * (a - b) : 0;
      return [0.01 - flow, flow];
    };
    expectClose(lastState(sim({ main, inputs, init: [1, 1], times: [0, 4], solver: stiff })), [1.035, 1.005], 1e-5);
  });

  it("notices that a fast decay has faded", () => {
    const main = (t, y) => Math.cos(t) - 1e10 * Math.exp(-10 * t) * (y - Math.sin(t));
    expectClose(lastState(sim({ main, init: 1, times: [0, 10], solver: stiff })), [Math.sin(10)], 1e-5);
  });

  it("keeps Robertson's mass and signs up to the time 1e11", () => {
    const main = (_, [a, b, c]) => [1e4 * b * c - 0.04 * a, 0.04 * a - 1e4 * b * c - 3e7 * b * b, 3e7 * b * b];
    const [a, b, c] = lastState(sim({ main, init: [1, 0, 0], times: [0, 1e11], solver: stiff, atol: 1e-14 }));
    // Late on, b = 4e-6 a and a' = -3e7 b², so a = 1 / (4.8e-4 t).
    expectClose([a * 4.8e7, b / a / 4e-6], [1, 1], 1e-4);
    expect(a + b + c).toBeCloseTo(1, 9);
  });

  it("solves coupled decays of any rates, with any band", () => {
    const property = fc.property(fc.integer({ min: 1, max: 1e6 }), fc.nat(4), fc.boolean(), (seed, width, isTold) => {
      const random = seeded(seed);
      const size = 1 + (seed % 12);
      const rows = Array.from({ length: size }, (_, i) => {
        const rate = 10 ** (8 * random() - 1);
        const link = (j) => (Math.abs(i - j) <= width ? (rate * (random() - 0.5)) / (width + 1) : 0);
        return Array.from({ length: size }, (_, j) => (i === j ? -rate : link(j)));
      });
      // State j is sin(t + j), whatever the matrix.
      const main = (t, y) =>
        rows.map((row, i) => row.reduce((sum, a, j) => sum + a * (y[j] - Math.sin(t + j)), Math.cos(t + i)));
      const exact = (t) => rows.map((_, j) => Math.sin(t + j));
      const model = { main, init: exact(0), times: [0, 3], solver: stiff, bandwidth: isTold ? width : undefined };
      expectClose(lastState(sim(model)), exact(3), 2e-5);
    });
    fc.assert(property, { seed: 12, numRuns: 60 });
  });
});

describe("bandwidth", () => {
  it("makes the calls the same for 100, 1,000 and 10,000 layers", () => {
    const calls = [100, 1000, 10_000].map((layers) => {
      const { model, exact } = rod(layers);
      const result = counted(model, { bandwidth: 1 });
      expectClose(lastState(result), exact, 1e-6);
      return result.calls;
    });
    expect(Math.max(...calls)).toBeLessThan(2 * calls[0]);
  });

  it.each([0, 2, 500])("of %d gives the right result where 1 is true", (bandwidth) => {
    const { model, exact } = rod(20);
    expectClose(lastState(sim(model, { bandwidth })), exact, 1e-4);
  });

  it("is needed above 1,000 states, and the refusal comes before any call", () => {
    const model = { ...rod(1001).model, main: () => expect.unreachable() };
    expectRefusal(() => sim(model), "too-large", /at most 1000 states .* has 1001; set bandwidth/);
  });

  it("is refused where the band is too large", () => {
    expectRefusal(() => sim(rod(10_000).model, { bandwidth: 600 }), "too-large", /bandwidth: 600 with 10000 states/);
  });

  it.each([-1, 1.5, NaN, "1", [1, 1]])("of %j is refused", (bandwidth) => {
    expectRefusal(() => sim(rod(3).model, { bandwidth }), "bad-option", /option bandwidth is .*whole number/);
  });

  it.each([
    ["rk4", rk4],
    ["dopri", dopri],
  ])("is ignored by %s", (_, solver) => {
    const { model } = rod(3);
    expect(sim(model, { solver, bandwidth: 0 }).out).toEqual(sim(model, { solver }).out);
  });
});

describe("a stiff model under another solver", () => {
  const robertson = (_, [a, b, c]) => [1e4 * b * c - 0.04 * a, 0.04 * a - 1e4 * b * c - 3e7 * b * b, 3e7 * b * b];
  const models = [
    ["Robertson", { main: robertson, init: [1, 0, 0], times: [0, 1, 1e7] }],
    ["one fast decay", { main: (t, y) => 1e9 * (Math.cos(t) - y), init: 0, times: [0, 1] }],
    ["many layers", { ...rod(100).model, times: { from: 0, to: 1460, by: 1 } }],
    ["many output times", { main: (t, y) => 1e7 * (Math.cos(t) - y), init: 0, times: { from: 0, to: 99, by: 0.1 } }],
  ];

  it("is not refused where maxStep asks for the short steps", () => {
    const main = (t, y) => {
      if (t > 0.001) throw new Error("far enough");
      return 1e9 * (1 - y);
    };
    expect(() => dopri({ main, init: 0, times: [0, 1], maxStep: 3e-9 })).toThrow("far enough");
  });

  it.each([
    ["fades", (t) => 1 + 1e6 * Math.exp(-t)],
    ["ends", (t) => (t < 0.7 ? 1e6 : 1)],
  ])("lets dopri go through a stiff spell that %s", (_, rate) => {
    const main = (t, y) => -rate(t) * (y - Math.cos(t)) - Math.sin(t);
    expect(dopri({ main, init: 1, times: [0, 100] }).V1[1]).toBeCloseTo(Math.cos(100), 4);
  });

  describe.each([
    ["rk4", rk4, 100],
    ["dopri", dopri, 2e6],
  ])("%s", (_, solver, mostCalls) => {
    it.each(models)("ends early on %s, and names stiff", (_name, model) => {
      let calls = 0;
      const main = (t, y) => ++calls && model.main(t, y);
      expectRefusal(() => sim(model, { main, solver }), "bad-data", /time .*use the solver stiff/);
      expect(calls).toBeLessThan(mostCalls);
    });
  });
});
