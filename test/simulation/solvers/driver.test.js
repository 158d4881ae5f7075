import { describe, expect, it } from "vitest";
import { approxTime1, dopri, interpolate, rk4, sim, stiff } from "../../../src/index.js";
import { expectClose, expectRefusal } from "../../support/numbers.js";
import { counted } from "../support.js";

const ADAPTIVE = [
  ["dopri", dopri],
  ["stiff", stiff],
];

describe.each([["rk4", rk4], ...ADAPTIVE])("%s", (_, solver) => {
  const last = (model) => sim(model, { solver }).out.V1.at(-1);
  const time = [0, 99, 100, 101, 200];
  const v = [0, 0, 1, 0, 0];

  it.each([
    ["columns", { time, v }, (row) => row.v],
    ["records", time.map((t, i) => ({ time: t, v: v[i] })), (row) => row.v],
    ["rows", time.map((t, i) => [t, v[i]]), (row) => row[1]],
  ])("finds the pulse in a frame of %s", (_name, frame, pick) => {
    const model = { main: (t) => pick(approxTime1(frame, t, 2)), init: 0, times: { from: 0, to: 200, by: 40 } };
    expect(last({ ...model, inputs: frame })).toBeCloseTo(1, 9);
    expect(last({ ...model, inputs: { frame } })).toBeCloseTo(1, 9);
  });

  it("finds the jumps of a delayed input", () => {
    const inputs = interpolate([0, 10, 10.5, 100], [0, 200, 0, 0], { method: "constant", lag: 5, outside: "hold" });
    expect(last({ main: (t) => inputs(t), init: 0, inputs, times: [0, 100] })).toBeCloseTo(100, 9);
  });

  it("takes no step longer than maxStep", () => {
    const seen = [];
    last({ main: (t) => seen.push(t) && 1, init: 0, times: [0, 100], maxStep: 2 });
    seen.sort((p, q) => p - q);
    expect([seen[0], seen.at(-1)]).toEqual([0, 100]);
    expect(Math.max(...seen.slice(1).map((t, i) => t - seen[i]))).toBeLessThan(2);
  });

  it.each([0, -1, NaN, "1", [1]])("refuses the maxStep %j", (maxStep) => {
    const run = () => last({ main: () => 1, init: 0, times: [0, 1], maxStep });
    expectRefusal(run, "bad-option", /option maxStep is .*above 0/);
  });

  it("refuses a maxStep that would never end", () => {
    expectRefusal(() => last({ main: () => 1, init: 0, times: [0, 1e12], maxStep: 1 }), "too-large", /maxStep: 1 /);
  });

  it("shows how an observer records what main returns beyond the state", () => {
    const run = () => last({ main: () => ({ n: 1, flux: 2 }), init: { n: 0 }, times: [0, 1] });
    expectRefusal(run, "bad-data", 'observer: (state, time, i, out, y) => ({ ...state, "flux": … })');
  });
});

it("rk4 divides a stretch evenly by maxStep", () => {
  const seen = new Set();
  rk4({ main: (t) => seen.add(t) && 1, init: 0, times: [0, 6], maxStep: 2.5 });
  expect([...seen]).toEqual([0, 1, 2, 3, 4, 5, 6]);
});

it("dopri carries its step over restarts", () => {
  const model = { main: (_, y) => -0.001 * y, init: 1, times: { from: 0, to: 1000, by: 1 }, solver: dopri };
  expect(counted(model).calls).toBeLessThan(7.1 * 1000);
});

describe.each(ADAPTIVE)("%s", (_, solver) => {
  const table = interpolate([0, 0.99, 1], [1, 0, -0.01]);

  it.each([
    ["overflows", (_t, y) => 2 - Math.exp(y), Math.LN2],
    ["has no root", (_t, y) => 0.1 - Math.sqrt(1 + y), -0.99],
    ["leaves a table", (_t, y) => table(y), 0.99],
  ])("tries again where a trial step %s", (_name, main, wanted) => {
    const { out } = sim({ main, init: 0, times: [0, 3650], solver });
    expect(out.V1[1]).toBeCloseTo(wanted, 5);
  });

  it("sees a threshold in main by maxStep", () => {
    const main = (_t, { level }) => ({ level: 0.1, out: level > 6 && level < 7 ? 1 : 0 });
    const { out } = sim({ main, init: { level: 0, out: 0 }, times: [0, 100], maxStep: 1, solver });
    expectClose(out.out, [0, 10], 2e-3);
  });

  it.each([
    ["a record", { big: 1, c: 0 }, { c: 1e-15, big: 1e-6 }, (_t, { c }) => ({ big: 0, c: 50 * (1e-9 - c) })],
    ["an array", [1, 0], [1e-6, 1e-15], (_t, [, c]) => [0, 50 * (1e-9 - c)]],
  ])("resolves a small state by an atol that is %s", (_name, init, atol, main) => {
    const { out } = sim({ main, init, atol, times: [0, 0.02, 10], solver });
    expectClose(out.c ?? out.V2, [0, 1e-9 * (1 - Math.exp(-1)), 1e-9], 1e-14);
  });

  it.each([
    [0, /atol is 0; use one number above 0/],
    [{ a: 1e-6 }, /atol is a record of "a"; .* as a record of "a", "b"/],
    [[1e-6, 1e-6], /atol is an array of length 2; .* as a record/],
    [{ a: 1e-6, b: 0 }, /atol is 0 for "b"; use a number above 0/],
    [{ a: NaN, b: 1 }, /atol is NaN for "a"/],
  ])("refuses the atol %j", (atol, message) => {
    const model = { main: (_t, state) => state, init: { a: 1, b: 1 }, times: [0, 1], solver, atol };
    expectRefusal(() => sim(model), "bad-option", message);
  });

  it.each([
    ["days", 864e5],
    ["minutes", 6e4],
    ["seconds", 1e3],
  ])("gives the same for %s since 1970, in about as many calls", (_name, unit) => {
    const [early, late] = [0, 1.7e12].map((from) => {
      const x = Array.from({ length: 31 }, (_, i) => from + i * unit);
      const air = interpolate(
        x,
        x.map((_, i) => 10 * Math.sin(i * i)),
      );
      const main = (t, [temp, wave]) => [(air(t) - temp) / unit, Math.cos((t - from) / unit) / unit - wave / unit];
      return counted({ main, init: [0, 0], inputs: air, times: [from, x[30]], solver, rtol: 1e-10, atol: 1e-10 });
    });
    expectClose([late.out.V1[1], late.out.V2[1]], [early.out.V1[1], early.out.V2[1]], 1e-8);
    expect(late.calls).toBeLessThan(1.35 * early.calls);
  });

  it("tells where a solution blows up", () => {
    const explosive = { main: (_t, y) => y * y, init: 1, times: [0, 2], solver };
    expectRefusal(() => sim(explosive), "bad-data", /time (1\.000|0\.999).*without bound/);
  });
});

describe("the second argument of sim", () => {
  const model = { main: (_, y) => -y, init: 1, times: [0, 1] };

  it("replaces fields for one run", () => {
    expect(sim(model, { solver: dopri, init: 2 }).out.V1[1]).toBeCloseTo(2 / Math.E, 5);
    expect(sim(model).out.V1).toEqual([1, -1]);
  });

  it("is ignored where it is no record", () => {
    expect([model, model].map(sim).map(({ out }) => out.V1[1])).toEqual([-1, -1]);
  });

  it("is checked like the model", () => {
    expectRefusal(() => sim(model, { solver: dopri, hmax: 1 }), "bad-option", /hmax/);
  });
});
