import type { Limits } from "../series/meaning.js";
import type { Pieces } from "./pieces.js";
import { splitAtLevels } from "./split-at-levels.js";

/** The curve, level wherever it would pass a limit. */
export function cutOff(pieces: Pieces, limits: Limits): Pieces {
  const [low, high] = limits;
  const bands = { levels: limits, below: 0 };
  return splitAtLevels(pieces, {
    levelsOf: () => bands,
    isJump: false,
    move: (value) => Math.min(Math.max(value, low), high),
    heldAt: (band) => (band === 1 ? undefined : band === 0 ? low : high),
  });
}
