// The kernel for curves. src/engine does the same in JavaScript, and the two must give the same bits.
import { evaluateRuns } from "./runs";
import { evaluateScattered } from "./scatter";

export { valueAt } from "./calls";

/** Fills CHUNK_VALUES from CHUNK_TIMES. Returns whether any time was out of range, and so has no true value yet. */
export function evaluateChunk(curve: u32, length: u32): bool {
  const end: u32 = length << 3;
  const reached = evaluateRuns(curve, end);
  return reached < end && evaluateScattered(curve, reached, end);
}
