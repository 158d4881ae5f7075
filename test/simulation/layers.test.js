import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { dopri, euler, rk4, sim, stiff } from "../../src/index.js";
import { expectClose, expectRefusal } from "../support/numbers.js";

const spread = (row, rate) => row.map((v, i) => rate * ((row[i - 1] ?? v) - 2 * v + (row[i + 1] ?? v)));

/** Two species that react in each layer, and spread to the next. Each also feels the other's neighbours. */
function rates({ S, I }, mixing) {
  const [dS, dI] = [spread(S, mixing), spread(I, mixing)];
  return { S: dS.map((d, i) => d + dI[i] / 2 - S[i] * I[i]), I: dI.map((d, i) => d + dS[i] / 2 + S[i] * I[i]) };
}

describe.each([
  ["euler", euler],
  ["rk4", rk4],
  ["dopri", dopri],
  ["stiff", stiff],
])("a record of arrays under %s", (_, solver) => {
  const model = { main: () => ({ S: [1, 2], total: 3 }), init: { S: [0, 0], total: 0 }, times: [0, 1], solver };

  it("agrees with the same model flattened", () => {
    const agrees = (layers, hasTotal) => {
      const init = { S: layers.map(([s]) => s / 9), I: layers.map(([, i]) => i / 9), ...(hasTotal && { total: 0 }) };
      const main = (_t, state) => ({ ...rates(state, 0.5), ...(hasTotal && { total: state.I[0] }) });
      const flatten = (state) => Object.values(state).flat();
      const n = layers.length;
      const flatMain = (t, y) => flatten(main(t, { S: y.slice(0, n), I: y.slice(n, 2 * n) }));
      const settings = { times: [0, 0.3, 0.6], solver, rtol: 1e-9, atol: 1e-9 };
      const { time, ...columns } = sim({ main, init, ...settings }).out;
      const flat = sim({ main: flatMain, init: flatten(init), ...settings }).state;
      expectClose(
        Object.values(columns).flatMap((column) => column[2]),
        flat,
        1e-8,
      );
    };
    const layers = fc.array(fc.tuple(fc.nat(9), fc.nat(9)), { minLength: 1, maxLength: 6 });
    fc.assert(fc.property(layers, fc.boolean(), agrees), { seed: 1, numRuns: 15 });
  });

  it("keeps typed arrays, and lets an observer return arrays", () => {
    const observer = ({ S }) => ({ S, top: S[0], both: [S[0], S[0]] });
    const { out } = sim(model, { init: { S: new Float64Array(2), total: 0 }, observer });
    expect(Object.keys(out)).toEqual(["time", "S", "top", "both"]);
    expect(out.S[1]).toBeInstanceOf(Float64Array);
    expectClose([...out.S[0], ...out.S[1], out.top[1], ...out.both[1]], [0, 0, 1, 2, 1, 1, 1], 1e-9);
  });

  it("leaves an observer's arrays in a list where the state has none", () => {
    expect(sim(model, { main: () => 0, init: 1, observer: (y) => ({ y: [y] }) }).out).toEqual([{ y: [1] }, { y: [1] }]);
  });

  it.each([
    [{ S: [1], total: 3 }, /returned .* length 1 at field "S"; return .* length 2 at field "S"/],
    [{ S: [1, "2"], total: 3 }, /with "2" at index 1 at field "S"/],
    [{ S: [1, NaN], total: 3 }, /derivative of "S\[1\]" is NaN/],
  ])("refuses the derivatives %j", (result, message) => {
    expectRefusal(() => sim(model, { main: () => result }), "bad-data", message);
  });
});

it.each([1e-15, [1e-15, 1e-15]])("atol gives %j for a whole field", (c) => {
  const main = (_t, { c }) => ({ big: 0, c: c.map((v) => 50 * (1e-9 - v)) });
  const { out } = sim({
    main,
    init: { big: 1, c: [0, 0] },
    atol: { big: 1e-6, c },
    times: [0, 0.02, 10],
    solver: stiff,
  });
  expectClose(out.c[1], new Array(2).fill(1e-9 * (1 - Math.exp(-1))), 1e-14);
});

it("bandwidth counts the places of arrays of one length", () => {
  const run = (length, bandwidth) => {
    const init = { S: new Array(length).fill(1), I: Array.from({ length }, (_, i) => (i ? 0 : 1)) };
    return sim({ main: (_t, state) => rates(state, 1e4), init, times: [0, 1], solver: stiff, bandwidth });
  };
  const [banded, full] = [run(30, 1), run(30)];
  expectClose(banded.state.I, full.state.I, 1e-6);
  expect(banded.stats.steps).toBeLessThan(1.2 * full.stats.steps);
  expect(banded.stats.calls).toBeLessThan(full.stats.calls);
});
