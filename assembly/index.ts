// The kernel's entry points. src/engine/twin.ts does the same in JavaScript, and the two must give the same bits.
import { CALL_TIME, CALL_VALUE } from "../src/engine/layout";
import { periodOf } from "./curve";
import { evaluatePiece } from "./evaluate";
import { cycleOf, locate } from "./locate";
import { evaluateRuns } from "./runs";
import { evaluateScattered } from "./scatter";

/** Writes the value at CALL_TIME, which must be in range, to CALL_VALUE. Returns its piece, which a row shares. */
export function lookUp(curve: u32): u32 {
  const t = load<f64>(CALL_TIME);
  const shift = inline.always(cycleOf(curve, t)) * periodOf(curve);
  const piece = locate(curve, t, shift);
  store<f64>(CALL_VALUE, evaluatePiece(curve, piece, t, shift));
  return piece;
}

/** Fills CHUNK_VALUES from CHUNK_TIMES. Returns whether any time was out of range, and so has no true value yet. */
export function evaluateChunk(curve: u32, length: u32): bool {
  const end: u32 = length << 3;
  const reached = evaluateRuns(curve, end);
  return reached < end && evaluateScattered(curve, reached, end);
}
