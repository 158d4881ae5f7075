// The solvers that run in Node. Each gives the compared states at the output times, state after state.
import { DDE, Dopri } from "dopri";
import { dopri, rk4, type Solver, sim, startSim, stiff } from "forcings";
import odex from "odex";
import { comparedStates, type Past, type Problem } from "./problems.js";

type Solve = (problem: Problem, rtol: number) => () => number[];

function ours(solver: Solver, settings: (rtol: number, problem: Problem) => object): Solve {
  return (problem, rtol) => {
    const { out } = sim(problem.model, { solver, ...settings(rtol, problem) });
    return () => comparedStates(problem).flatMap((j) => out[`V${j + 1}`]);
  };
}

const tolerances = (rtol: number, { scale }: Problem): object => ({ rtol, atol: rtol * scale });

/** The rivals' steps pass over output times too. */
const dense = (rtol: number, problem: Problem): object => ({ ...tolerances(rtol, problem), dense: true });

/** One advance for each output time, as a live page or a controller would make them. */
function advanced(solver: Solver): Solve {
  return (problem, rtol) => {
    const run = startSim({ ...problem.model, solver, ...tolerances(rtol, problem) });
    for (const time of problem.model.times) run.advance(time);
    return () => comparedStates(problem).flatMap((j) => run.out[`V${j + 1}`]);
  };
}

const npmDelayed: Solve = (problem, rtol) => {
  const { main, init, times, delays } = problem.model;
  const derive = (t: number, y: number[], rates: number[], solution: (times: number[]) => number[][]): void => {
    // Its types say that it takes a list of times, but it takes one.
    const result = main(t, y, undefined, undefined, solution as unknown as Past);
    for (let j = 0; j < rates.length; j++) rates[j] = result[j];
  };
  const control = { rtol, atol: rtol * problem.scale, stepSizeMax: delays?.[0], maxSteps: 1e6 };
  const rows = new DDE(derive, init.length, control).initialise(times[0], init).run(times[times.length - 1])(times);
  return () => comparedStates(problem).flatMap((j) => rows.map((row) => row[j]));
};

type Advance = (from: number, state: number[], to: number) => number[];

/** The pond's breaks are its output times. A restart at each serves these packages far better than one long run. */
function restarted(advanceFor: (main: Problem["model"]["main"], size: number, rtol: number) => Advance): Solve {
  return (problem, rtol) => {
    const { main, init, times } = problem.model;
    let latest = 0;
    const advance = advanceFor((t, y) => main(Math.min(t, latest), y), init.length, rtol);
    const rows = [init];
    for (let i = 1; i < times.length; i++) {
      latest = times[i] - 1e-10;
      rows.push(advance(times[i - 1], rows[i - 1], times[i]));
    }
    return () => comparedStates(problem).flatMap((j) => rows.map((row) => row[j]));
  };
}

export const SOLVERS: Record<string, Solve> = {
  dopri: ours(dopri, tolerances),
  stiff: ours(stiff, tolerances),
  "dopri-advances": advanced(dopri),
  "stiff-advances": advanced(stiff),
  "dopri-dense": ours(dopri, dense),
  "stiff-dense": ours(stiff, dense),
  "npm-dde": npmDelayed,
  // Its error goes with the fourth power of the step.
  rk4: ours(rk4, (rtol) => ({ maxStep: 10 * rtol ** 0.25 })),
  "npm-dopri": restarted((main, size, rtol) => {
    const derive = (t: number, y: number[], rates: number[]): void => {
      const result = main(t, y);
      for (let j = 0; j < size; j++) rates[j] = result[j];
    };
    const solver = new Dopri(derive, size, { rtol, atol: rtol });
    return (from, state, to) => solver.initialise(from, state).run(to)([to])[0];
  }),
  odex: restarted((main, size, rtol) => {
    const solver = new odex.Solver(size);
    Object.assign(solver, { relativeTolerance: rtol, absoluteTolerance: rtol, initialStepSize: 1 });
    return (from, state, to) => solver.solve(main, from, state, to).y;
  }),
};
