// The benchmark's problems, which deSolve and SciPy solve afresh from their own copies of the equations.
import { afterAll, beforeAll, expect, it } from "vitest";
import { DESOLVE, SCIPY, startPeer } from "../../../bench/runs/peer.js";
import { column, comparedStates, errorOf, PROBLEMS } from "../../../bench/runs/problems.js";
import { stiff } from "../../../src/index.js";
import { describeWith } from "../../support/tools.js";
import { counted } from "../support.js";

const CASES = [
  ...["Robertson", "HIRES", "van der Pol", "ozone"].map((name) => [name, PROBLEMS[name]]),
  ["a soil column under Seattle's weather", column(100, 20)],
];

function solve(problem, rtol) {
  const { out, calls } = counted(problem.model, { solver: stiff, rtol, atol: rtol * problem.scale });
  return { calls, values: comparedStates(problem).flatMap((j) => out[`V${j + 1}`]) };
}

function withPeer(command) {
  let peer;
  beforeAll(() => {
    peer = startPeer(command);
  });
  afterAll(() => peer.close());
  return (...request) => peer.solve(...request);
}

describeWith(["deSolve"], "stiff beside deSolve's lsoda", () => {
  const judge = withPeer(DESOLVE);

  it.each(CASES)("follows its tolerance on %s", async (name, problem) => {
    // With finer tolerances, lsoda stalls at the ozone's first dusk.
    const [scale, finest] = name === "ozone" ? [1e6, 1e-9] : [problem.scale, 1e-12];
    const { values } = await judge({ ...problem, scale }, "lsoda", finest);
    for (const rtol of [1e-4, 1e-6, 1e-7]) {
      expect(errorOf(solve(problem, rtol).values, values, problem)).toBeLessThan(10 * rtol);
    }
  });
});

describeWith(["SciPy"], "stiff beside SciPy's Radau", () => {
  const judge = withPeer(SCIPY);

  it.each(CASES)("agrees on %s, in at most twice the calls", async (_, problem) => {
    const theirs = await judge(problem, "Radau", 1e-6);
    const ours = solve(problem, 1e-6);
    expect(errorOf(ours.values, theirs.values, problem)).toBeLessThan(1e-4);
    expect(ours.calls).toBeLessThan(2 * theirs.calls);
  });
});
