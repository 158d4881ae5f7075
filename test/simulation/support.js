import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";
import { ForcingsError } from "../../src/errors.js";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));

/** Two forced models, solved by deSolve. */
export const deSolve = JSON.parse(readFileSync(new URL("../expected/ode.json", import.meta.url), "utf8"));

/** What Node prints when run with these arguments. */
export function runNode(args, cwd = ROOT) {
  return execFileSync(process.execPath, args, { cwd, encoding: "utf8" });
}

/** Whatever a call throws. */
export function thrownBy(call) {
  try {
    call();
  } catch (error) {
    return error;
  }
  throw new Error("nothing was thrown");
}

/** Expects `call` to be refused with this code and a matching message. */
export function expectRefused(call, code, message) {
  const error = thrownBy(call);
  expect(error).toBeInstanceOf(ForcingsError);
  expect(error).toMatchObject({ code, message: expect.stringMatching(message) });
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
