// A method fits directions that were unwound into a plain series. Here its curve is wrapped into one turn again.
import { ForcingsError } from "../errors.js";
import { pass, say } from "../message.js";
import { wrapped } from "../series/directions.js";
import { placeOn } from "../series/knots.js";
import { MAX_TIME, roundOff } from "../series/numbers.js";
import type { Series } from "../series/series.js";
import type { Pieces } from "./pieces.js";
import { rangeOf, reachOf, scaleOf } from "./roots.js";
import { type Levels, type Part, splitAtLevels } from "./split-at-levels.js";

/** The most times that a curve may pass north. */
const MAX_TURNS = 5_000_000;

/** Each turn is a piece, so a slope outside the data is followed for about this many, and the curve ends there. */
const TURNS_OUTSIDE = 1000;

/** Whether a piece only serves the one time at which a direction is 0, before it falls to just under a full turn. */
export function isInstantAtNorth(pieces: Pieces, piece: number): boolean {
  if (piece === 0 || pieces.coefficient(piece, 0) !== 0 || pieces.angle === null) return false;
  const start = pieces.starts[piece];
  return pieces.starts[piece + 1] - start <= roundOff(Math.max(Math.abs(start), scaleOf(pieces, piece + 1)));
}

/** The offset at which a sloping piece outside the data can have made all its turns. */
function endOfTail(pieces: Pieces, piece: number, angle: number): number {
  const excess = (s: number): number => reachOf(pieces, piece, s) - TURNS_OUTSIDE * angle;
  let far = scaleOf(pieces, piece);
  while (excess(far) < 0 && far < MAX_TIME / 8) far *= 2;
  while (excess(far) > 0) far *= 0.99;
  return piece === 0 ? -far : far;
}

/** The first and the last whole turn that a piece touches; one outside the data, up to the offset `until`. */
function turnsOf(pieces: Pieces, piece: number, angle: number, until?: number): [number, number] {
  const end = until ?? scaleOf(pieces, piece);
  const ends = [
    pieces.coefficient(piece, 0),
    until === undefined ? pieces.endValue(piece) : pieces.derivative(piece, end, 0),
  ];
  const [low, high] = rangeOf(pieces, piece, Math.min(end, 0), Math.max(end, 0), ends);
  return [Math.floor(low / angle), Math.floor(high / angle)];
}

function refuseSpinning(pieces: Pieces, angle: number, series: Series): void {
  for (let piece = 1, turns = 0; piece < pieces.count - 1; piece++) {
    const [first, last] = turnsOf(pieces, piece, angle);
    turns += last - first || 0;
    if (turns <= MAX_TURNS) continue;
    const problem = say`${series.label} has passed north over ${MAX_TURNS} times by ${placeOn(series, pieces.starts[piece + 1])}`;
    throw new ForcingsError(
      "too-large",
      say`${problem}; split the series, or ${pass("method", "pchip")} if it overshoots`,
    );
  }
}

/** `source` was fitted to `unwound`, which is `series` with whole turns added. */
export function wrapPieces(source: Pieces, angle: number, series: Series, unwound: Series): Pieces {
  refuseSpinning(source, angle, series);
  const highest = angle * (1 - Number.EPSILON / 2);
  let knot = 0;
  const move = (value: number, { piece, start, band }: Part): number => {
    while (series.times[knot + 1] <= start) knot++;
    const moved = source.isFlat(piece) ? wrapped(value, angle) : Math.min(Math.max(value - band * angle, 0), highest);
    // Adding turns rounds, so the data's own values are put back.
    const own = value === unwound.values[knot] ? knot : knot + 1;
    const isDatum = value === unwound.values[own] && Math.abs(series.values[own] - moved) < angle / 2;
    return isDatum ? series.values[own] : moved;
  };
  const levelsOf = (piece: number): Levels => {
    const until = piece === 0 || piece === source.count - 1 ? endOfTail(source, piece, angle) : undefined;
    const [first, last] = turnsOf(source, piece, angle, until);
    const levels: number[] = [];
    // One level more at each end, since dividing by the angle rounds.
    for (let turn = first; turn <= last + 1; turn++) levels.push(turn * angle);
    return { levels, below: first - 1, until };
  };
  const pieces = splitAtLevels(source, { levelsOf, isJump: true, move });
  pieces.angle = angle;
  return pieces;
}
