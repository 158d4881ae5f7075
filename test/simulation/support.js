import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect } from "vitest";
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
