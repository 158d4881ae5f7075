import fc from "fast-check";
import { afterEach, describe, expect, it, vi } from "vitest";
import { Kernel } from "../../../src/engine/wasm/arena.js";
import { sim, stiff } from "../../../src/index.js";
import { Band } from "../../../src/simulation/solvers/stiff/band-matrix.js";
import { KernelLu, linearSolverFor } from "../../../src/simulation/solvers/stiff/kernel-lu.js";
import { JsLu } from "../../../src/simulation/solvers/stiff/lu.js";
import { expectClose, seeded } from "../../support/numbers.js";
import { runNode } from "../support.js";

afterEach(() => vi.restoreAllMocks());

const SHIFTS = { real: 0.9, re: 0.7, im: -0.8 };

/** Its diagonal is no larger than the rest, so rows are exchanged. */
function randomMatrix(size, lower, upper, random) {
  const band = new Band(size, Math.min(lower, size - 1), Math.min(upper, size - 1));
  const entries = new Float64Array(band.length).map(() => (random() < 0.2 ? 0 : 2 * random() - 1));
  const times = (x) =>
    x.map((_, i) =>
      x.reduce(
        (sum, value, j) => (i - j > lower || j - i > upper ? sum : sum + entries[j * band.stride + i] * value),
        0,
      ),
    );
  return { band, entries, times };
}

function solved(solver, ...sides) {
  for (const [i, side] of solver.sides().entries()) side.set(sides[i]);
  solver.solveReal();
  solver.solveComplex();
  return solver.sides().map((side) => side.slice());
}

function factored(solver) {
  solver.factor(SHIFTS);
  return solver;
}

it("solves both systems for any band, with the same bits in the kernel and in JavaScript", () => {
  const width = fc.nat(30);
  const property = fc.property(fc.integer({ min: 1, max: 30 }), width, width, fc.nat(), (size, lower, upper, seed) => {
    const random = seeded(seed + 1);
    const matrix = randomMatrix(size, lower, upper, random);
    const [x, re, im] = [0, 1, 2].map(() => new Float64Array(size).map(random));
    const sides = [
      matrix.times(x).map((product, i) => SHIFTS.real * x[i] - product),
      matrix.times(re).map((product, i) => SHIFTS.re * re[i] - SHIFTS.im * im[i] - product),
      matrix.times(im).map((product, i) => SHIFTS.re * im[i] + SHIFTS.im * re[i] - product),
    ];
    const inJs = solved(factored(new JsLu(matrix)), ...sides);
    expectClose(
      inJs.flatMap((part) => [...part]),
      [...x, ...re, ...im],
      1e-7,
    );
    const inKernel = linearSolverFor(matrix);
    expect(inKernel).toBeInstanceOf(KernelLu);
    expect(solved(factored(inKernel), ...sides)).toEqual(inJs);
  });
  fc.assert(property, { seed: 5, numRuns: 150 });
});

it("factors again for solvers that have pushed each other out, until the memory holds them all", () => {
  const random = seeded(2);
  const b = new Float64Array(60).map(random);
  const matrices = Array.from({ length: 12 }, () => randomMatrix(60, 60, 60, random));
  const wanted = matrices.map((matrix) => solved(factored(new JsLu(matrix)), b, b, b));
  const solvers = matrices.map((matrix) => factored(linearSolverFor(matrix)));
  const factor = vi.spyOn(KernelLu.prototype, "factor");
  const factorings = [0, 1, 2, 3, 4].map(() => {
    factor.mockClear();
    expect(solvers.map((solver) => solved(solver, b, b, b))).toEqual(wanted);
    return factor.mock.calls.length;
  });
  expect(factorings[0]).toBeGreaterThan(0);
  expect(factorings.at(-1)).toBe(0);
});

it("leaves factors of over 64 MB to JavaScript", () => {
  expect(linearSolverFor({ band: new Band(1e6, 1, 1) })).toBeInstanceOf(JsLu);
});

describe("stiff", () => {
  const rivals = (size) => ({
    main: (_, y) => {
      const mean = y.reduce((sum, value) => sum + value) / y.length;
      return y.map((value, j) => 10 ** (j % 4) * value * (1 - value - mean));
    },
    init: new Array(size).fill(0.1),
    times: [0, 1],
  });
  const run = (model, changes) => sim(model, { solver: stiff, ...changes }).out;

  it("takes the kernel, or JavaScript where WASM has no memory to give, with the same bits", async () => {
    const inKernel = vi.spyOn(KernelLu.prototype, "factor");
    const wanted = run(rivals(20));
    expect(inKernel).toHaveBeenCalled();

    vi.resetModules();
    vi.spyOn(WebAssembly, "Memory").mockImplementation(
      class {
        constructor() {
          throw new RangeError("could not allocate memory");
        }
      },
    );
    const fresh = await import("../../../src/simulation/solvers/stiff/radau.js");
    const inJs = vi.spyOn((await import("../../../src/simulation/solvers/stiff/lu.js")).JsLu.prototype, "factor");
    expect(fresh.stiff(rivals(20))).toEqual(wanted);
    expect(inJs).toHaveBeenCalled();
  });

  it("is not disturbed by a larger run inside main, which replaces the kernel's memory", () => {
    const outer = rivals(20);
    const instances = vi.spyOn(Kernel.prototype, "on");
    let calls = 0;
    const main = (t, y) => {
      if (++calls === 50) run(rivals(400), { times: [0, 1e-9] });
      return outer.main(t, y);
    };
    expect(run(outer, { main })).toEqual(run(outer));
    expect(instances).toHaveBeenCalled();
  });

  it("gives the same bits without WASM, and lets a script exit", () => {
    const script = `import { stiff } from "forcings";
      console.log(JSON.stringify(stiff((${rivals})(20))));`;
    const print = (prelude) => JSON.parse(runNode(["--input-type=module", "-e", prelude + script]));
    const out = run(rivals(20));
    expect([print(""), print("delete globalThis.WebAssembly;")]).toEqual([out, out]);
  });
});
