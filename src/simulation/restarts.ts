import { JOINTS } from "../engine/calculus/breaks.js";
import { ForcingsError, show } from "../errors.js";
import { isList } from "../series/numbers.js";

/** An interpolant, a table interpolant, or anything else that tells where it jumps or bends. */
export interface Forcing {
  breaks(a: number, b: number): unknown;
  [JOINTS]?: Forcing["breaks"];
}

/** A forcing whose breaks include the knots of a smooth method. */
export function withJoints(forcing: Forcing): Forcing {
  const breaks = forcing[JOINTS];
  return breaks ? { breaks } : forcing;
}

/** Every forcing in a model's inputs, however deep in records, arrays and maps. */
export function findForcings(inputs: unknown): Forcing[] {
  const found: Forcing[] = [];
  // A set's loop also visits what is added during it, and visits nothing twice.
  const parts = new Set([inputs]);
  for (const part of parts) {
    if (part === undefined || part === null || ArrayBuffer.isView(part)) continue;
    if (typeof (part as Forcing).breaks === "function") found.push(part as Forcing);
    if (typeof part !== "object") continue;
    for (const inner of part instanceof Map || part instanceof Set ? part.values() : Object.values(part)) {
      if (typeof inner === "object" || typeof inner === "function") parts.add(inner);
    }
  }
  return found;
}

/** The ends of the stretches from `a` to `b`, rising: every break between the two, then `b`. */
export function stretchEnds(forcings: Forcing[], a: number, b: number): number[] {
  const ends: number[] = [];
  for (const forcing of forcings) {
    const breaks = forcing.breaks(a, b);
    if (!isList(breaks)) {
      throw new ForcingsError(
        "bad-data",
        `breaks(${a}, ${b}) of an input gave ${show(breaks)}; return a list of times`,
      );
    }
    for (let i = 0; i < breaks.length; i++) {
      const time = Number(breaks[i]);
      if (time > a && time < b) ends.push(time);
    }
  }
  ends.push(b);
  return ends.length === 1 ? ends : ends.sort((p, q) => p - q).filter((time, i) => time !== ends[i - 1]);
}

/** Added to or taken from `time`, it gives the neighbouring double: just over half a unit in the last place. */
export function nudge(time: number): number {
  return Math.max(Math.abs(time) * (Number.EPSILON / 2) * (1 + Number.EPSILON), Number.MIN_VALUE);
}
