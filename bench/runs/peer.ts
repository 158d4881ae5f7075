// A program that solves one problem for each line that it reads, and answers in one line.
//   request: equations method rtol atol|initial state|output times|indices of the compared states
//   answer:  milliseconds, calls of the model, then the compared states at the output times, state after state
import { execFileSync, spawn } from "node:child_process";
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { comparedStates, type Problem, WEATHER } from "./problems.js";

export interface Answer {
  ms: number;
  calls: number;
  values: number[];
}

export interface Peer {
  solve(problem: Problem, method: string, rtol: number): Promise<Answer>;
  close(): void;
}

const NATIVE = "bench/runs/native";

export function startPeer([program, ...args]: string[]): Peer {
  // Settings that pin OpenBLAS to an old kernel would slow SciPy.
  const env = { ...process.env, OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined, OPENBLAS_NUM_THREADS: "1" };
  const child = spawn(program, args, { env, stdio: ["pipe", "pipe", "inherit"] });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    async solve(problem, method, rtol) {
      const { equations, model, scale } = problem;
      const parts = [[equations, method, rtol, rtol * scale], model.init, model.times, comparedStates(problem)];
      child.stdin.write(`${parts.map((part) => part.join(" ")).join("|")}\n`);
      const { value, done } = await lines.next();
      if (done) throw new Error(`${program} ended while it solved ${equations} by ${method}`);
      const [ms, calls, ...values] = value.trim().split(/\s+/).map(Number);
      return { ms, calls, values };
    },
    close: () => child.stdin.end(),
  };
}

export const SCIPY = ["/usr/bin/python3", `${NATIVE}/solve_ivp.py`, WEATHER];
export const DESOLVE = ["Rscript", `${NATIVE}/desolve.R`, WEATHER];

/** Compiles the models in a scratch folder, and gives the command that runs deSolve on them. */
export function compiledDeSolve(scratch: string): string[] {
  copyFileSync(`${NATIVE}/models.c`, join(scratch, "models.c"));
  execFileSync("R", ["CMD", "SHLIB", "-o", "models.so", "models.c"], { cwd: scratch, stdio: "ignore" });
  return [...DESOLVE, join(scratch, "models.so")];
}
