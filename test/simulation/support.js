import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { dopri, rk4, sim, stiff } from "../../src/index.js";
import { ROOT } from "../support/command.js";

/** Two forced models, solved by deSolve. */
export const deSolve = JSON.parse(readFileSync(new URL("../expected/ode.json", import.meta.url), "utf8"));

/** What Node prints when run with these arguments. */
export function runNode(args, cwd = ROOT) {
  return execFileSync(process.execPath, args, { cwd, encoding: "utf8" });
}

/** Expects rows of numbers to agree, cell by cell. */
export function expectRows(actual, wanted, tolerance) {
  expect(actual.map((row) => row.length)).toEqual(wanted.map((row) => row.length));
  const cells = wanted.flat();
  expect(Math.max(...actual.flat().map((cell, i) => Math.abs(cell - cells[i])))).toBeLessThanOrEqual(tolerance);
}

/** An object of columns as rows. */
export function rowsOf(out) {
  return out.time.map((_, i) => Object.values(out).map((column) => column[i]));
}

/** Runs a model, and also counts the calls of its `main`. */
export function counted(model, changes) {
  let calls = 0;
  const main = (...given) => {
    calls++;
    return model.main(...given);
  };
  return { ...sim({ ...model, main }, changes), calls };
}

/** The ODE solvers, each set to be right to about seven digits. */
export const EVENT_SOLVERS = [
  ["rk4", { solver: rk4, maxStep: 0.01 }],
  ["dopri", { solver: dopri, rtol: 1e-10, atol: 1e-10 }],
  ["stiff", { solver: stiff, rtol: 1e-10, atol: 1e-10 }],
];

/** The adaptive ones among them. */
export const ADAPTIVE_SOLVERS = EVENT_SOLVERS.slice(1);

/** What a model warns of. */
export function warningsOf(model) {
  const warnings = [];
  sim(model, { onWarning: (message) => warnings.push(message) });
  return warnings;
}
