// The function that a simulation calls. It is a small closure over constants: V8 inlines it into a right-hand side, and
// folds away whatever the curve at hand does not need. A call to an imported function costs loads and a check, so a
// piece's arithmetic stands here again. A unary plus on a call that is not inlined keeps V8 from boxing the results
// of the other paths.
import type { Cursor } from "./cursor.js";

/**
 * V8 inlines 920 bytes of bytecode into one right-hand side, so each byte here limits how many forcings fit. Captured
 * parameters take fewer bytes than constants, and the places in the hand stand as numbers: see cursor.ts.
 */
export function callableOf(cursor: Cursor, sharedHand: Float64Array, isBounded: boolean): (t: number) => number {
  return (t: number): number => {
    if (typeof t !== "number") return +cursor.ask(t);
    const hand = sharedHand;
    if (t > hand[0] && t < hand[1]) {
      const s = t - hand[2];
      const value = hand[3] + s * (hand[4] + s * (hand[5] + s * hand[6]));
      if (!isBounded) return value;
      return value > hand[7] ? (value < hand[8] ? value : hand[8]) : hand[7];
    }
    if (cursor.isRoaming === true) return +cursor.roam(t);
    cursor.time = t;
    cursor.lookUp();
    return cursor.value;
  };
}
