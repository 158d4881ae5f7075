// Answers requests for one problem, as peer.ts describes, with the solvers that run in Node.
import { createInterface } from "node:readline";
import { PROBLEMS } from "./problems.js";
import { SOLVERS } from "./solvers.js";

const problem = PROBLEMS[process.argv[2]];
const { main } = problem.model;
let calls = 0;
const counted: typeof main = (time, state, parms, inputs, past) => {
  calls++;
  return main(time, state, parms, inputs, past);
};
const counting = { ...problem, model: { ...problem.model, main: counted } };

for await (const line of createInterface({ input: process.stdin })) {
  const [, method, rtol] = line.split(" ");
  calls = 0;
  const start = performance.now();
  const values = SOLVERS[method](counting, Number(rtol));
  console.log([performance.now() - start, calls, ...values()].join(" "));
}
