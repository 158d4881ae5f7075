// Cuts pieces where they pass levels, so that each part lies in one band, between two neighbouring
// levels, and is still a polynomial.
import { MAX_TIME } from "../series/numbers.js";
import { Pieces } from "./pieces.js";
import { keepsItsSide, scaleOf, visitSides } from "./roots.js";

/** What lies of a piece between two cuts. */
export interface Part {
  piece: number;
  /** The time at which it starts; minus infinity for the first part of piece 0. */
  start: number;
  /** The number of levels at or below it. */
  band: number;
}

/** The fields of all parts, in order. Objects for millions of them would fill the heap. */
type Parts = { [Field in keyof Part]: number[] };

/** The levels that a sloping piece may pass. */
export interface Levels {
  levels: readonly number[];
  /** The number of lower ones, which it does not reach. */
  below: number;
  /** For a piece outside the data: the offset of its last cut, if it is only followed so far. */
  until?: number;
}

/** What becomes of the parts. */
interface Splitting {
  levelsOf(piece: number): Levels;
  /** Whether the very time at which a piece falls through a level belongs to the band above. */
  isJump: boolean;
  /** What a value of a part becomes. Parts come from left to right. */
  move(value: number, part: Part): number;
  /** The one value of a band in which the curve is held. */
  heldAt?(band: number): number | undefined;
}

/** A part that starts far before the data would have no digits left near them, so it is cut at distances of this ratio. */
const TAIL_RATIO = 8;

/** The offsets at which a piece changes its band, with the change. Those at minus infinity apply before it begins. */
function changesOf(pieces: Pieces, piece: number, { levels, until }: Levels): [offset: number, change: number][] {
  const changes: [number, number][] = until === undefined ? [] : [[until, 0]];
  for (const level of levels) {
    if (keepsItsSide(pieces, piece, level)) continue;
    let above = +(pieces.coefficient(piece, 0) >= level);
    visitSides(pieces, piece, level, (offset, side) => {
      const isBeyond = until !== undefined && offset / until > 1;
      if (+(side >= 0) !== above) changes.push([isBeyond ? offset * Infinity : offset, 1 - 2 * above]);
      above = +(side >= 0);
    });
  }
  if (piece === 0) {
    const furthest = changes.reduce((least, [offset]) => (offset < least && offset > -MAX_TIME ? offset : least), 0);
    for (let s = -TAIL_RATIO * scaleOf(pieces, 0); s > furthest; s *= TAIL_RATIO) changes.push([s, 0]);
  }
  return changes.length < 2 ? changes : changes.sort(([a], [b]) => (a < b ? -1 : +(a > b)));
}

function addPart(parts: Parts, piece: number, start: number, band: number): number {
  parts.piece.push(piece);
  parts.start.push(start);
  return parts.band.push(band) - 1;
}

/** A cut is rounded up to a time, so that no time is served by the band before or after its own. */
function addParts(parts: Parts, pieces: Pieces, piece: number, splitting: Splitting): void {
  const origin = pieces.starts[piece];
  const end = piece === 0 ? origin : Math.min(pieces.starts[piece + 1], MAX_TIME);
  let part = addPart(parts, piece, piece === 0 ? -Infinity : origin, 0);
  if (pieces.isFlat(piece)) return;
  const levels = splitting.levelsOf(piece);
  parts.band[part] = levels.below;
  for (const level of levels.levels) parts.band[part] += +(pieces.coefficient(piece, 0) >= level);
  for (const [offset, change] of changesOf(pieces, piece, levels)) {
    let start = origin + offset;
    const isEarly = start - origin < offset || (start - origin === offset && change < 0 && splitting.isJump);
    if (isEarly) start += 0.51 * Number.EPSILON * Math.max(Math.abs(start), Math.abs(offset) || scaleOf(pieces, piece));
    if (start >= end) return;
    if (start > Math.max(parts.start[part], -MAX_TIME)) part = addPart(parts, piece, start, parts.band[part]);
    parts.band[part] += change;
  }
}

/** New pieces, one for each part. */
export function splitAtLevels(source: Pieces, splitting: Splitting): Pieces {
  const parts: Parts = { piece: [], start: [], band: [] };
  for (let piece = 0; piece < source.count; piece++) addParts(parts, source, piece, splitting);
  const count = parts.piece.length;
  const pieces = new Pieces(count, source.stride - 1);
  let endValue: number | undefined;
  for (let i = 0; i < count; i++) {
    const part = { piece: parts.piece[i], start: parts.start[i], band: parts.band[i] };
    const { piece, band } = part;
    const start = parts.start[i || 1];
    const s = start - source.starts[piece];
    const isFlat = source.isFlat(piece);
    const held = isFlat ? undefined : splitting.heldAt?.(band);
    const y = held ?? splitting.move(s === 0 ? source.coefficient(piece, 0) : source.derivative(piece, s, 0), part);
    if (endValue !== undefined && endValue !== y) pieces.endAt(endValue);
    endValue = undefined;
    if (i === 0) pieces.place(0, start, y);
    else pieces.add(start, y);
    if (isFlat) pieces.level(i, splitting.move(source.endValue(piece), part));
    if (isFlat || held !== undefined) continue;

    pieces.shape(i, source.derivative(piece, s, 1), source.derivative(piece, s, 2) / 2, source.coefficient(piece, 3));
    const low = splitting.move(source.clamp(piece, -Infinity), part);
    pieces.bound(i, low, splitting.move(source.clamp(piece, Infinity), part));
    if (i === count - 1) break;
    const rise = parts.band[i + 1] - band;
    if (parts.piece[i + 1] > piece) endValue = splitting.move(source.endValue(piece), part);
    else if (rise !== 0) endValue = splitting.move(rise * Infinity, part);
  }
  pieces.finish();
  return pieces;
}
