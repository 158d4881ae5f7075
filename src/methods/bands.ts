// Cuts pieces where they pass levels, so that each part lies in one band and is still a polynomial.
import { MAX_TIME } from "../series/numbers.js";
import { Pieces } from "./pieces.js";
import { scaleOf, visitSides } from "./roots.js";

/** A stretch of a piece between two cuts. */
export interface Part {
  piece: number;
  /** The time at which it starts; minus infinity for the first part of piece 0. */
  start: number;
  /** The number of levels at or below it. */
  band: number;
}

/** The levels that a sloping piece may pass. */
export interface Levels {
  levels: readonly number[];
  /** The number of lower ones, which it does not reach. */
  below: number;
  /** For a piece outside the data: the offset of its last cut, if it is only followed so far. */
  until?: number;
}

/** What becomes of the parts. */
export interface Banding {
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

/** The offsets at which a piece changes its band, with the change. Those at minus infinity give its first band. */
function changesOf(pieces: Pieces, piece: number, { levels, until }: Levels): [offset: number, change: number][] {
  const changes: [number, number][] = until === undefined ? [] : [[until, 0]];
  for (const level of levels) {
    let above = +(pieces.coefficient(piece, 0) >= level);
    if (above) changes.push([Number.NEGATIVE_INFINITY, 1]);
    visitSides(pieces, piece, level, (offset, side) => {
      const isBeyond = until !== undefined && offset / until > 1;
      if (+(side >= 0) !== above) changes.push([isBeyond ? offset * Number.POSITIVE_INFINITY : offset, 1 - 2 * above]);
      above = +(side >= 0);
    });
  }
  if (piece === 0) {
    const furthest = changes.reduce((least, [offset]) => (offset < least && offset > -MAX_TIME ? offset : least), 0);
    for (let s = -TAIL_RATIO * scaleOf(pieces, 0); s > furthest; s *= TAIL_RATIO) changes.push([s, 0]);
  }
  return changes.sort(([a], [b]) => (a < b ? -1 : +(a > b)));
}

/** A cut is rounded up to a time, so that no time is served by the band before or after its own. */
function addParts(parts: Part[], pieces: Pieces, piece: number, banding: Banding): void {
  const origin = pieces.starts[piece];
  const end = piece === 0 ? origin : Math.min(pieces.starts[piece + 1], MAX_TIME);
  let part = { piece, start: piece === 0 ? Number.NEGATIVE_INFINITY : origin, band: 0 };
  parts.push(part);
  if (pieces.isFlat(piece)) return;
  const levels = banding.levelsOf(piece);
  part.band = levels.below;
  for (const [offset, change] of changesOf(pieces, piece, levels)) {
    let start = origin + offset;
    const isEarly = start - origin < offset || (start - origin === offset && change < 0 && banding.isJump);
    if (isEarly) start += 0.51 * Number.EPSILON * Math.max(Math.abs(start), Math.abs(offset) || scaleOf(pieces, piece));
    if (start >= end) return;
    if (start > Math.max(part.start, -MAX_TIME)) {
      part = { piece, start, band: part.band };
      parts.push(part);
    }
    part.band += change;
  }
}

/** New pieces, one for each part. */
export function banded(source: Pieces, banding: Banding): Pieces {
  const parts: Part[] = [];
  for (let piece = 0; piece < source.count; piece++) addParts(parts, source, piece, banding);
  const pieces = new Pieces(parts.length, source.stride - 1);
  let endValue: number | undefined;
  parts.forEach((part, i) => {
    const { piece, band } = part;
    const move = (value: number): number => banding.move(value, part);
    const { start } = parts[i || 1];
    const s = start - source.starts[piece];
    const isFlat = source.isFlat(piece);
    const held = isFlat ? undefined : banding.heldAt?.(band);
    const y = held ?? move(s === 0 ? source.coefficient(piece, 0) : source.derivative(piece, s, 0));
    if (endValue !== undefined && endValue !== y) pieces.endAt(endValue);
    endValue = undefined;
    if (i === 0) pieces.place(0, start, y);
    else pieces.add(start, y);
    if (isFlat) pieces.level(i, move(source.endValue(piece)));
    if (isFlat || held !== undefined) return;

    pieces.shape(i, source.derivative(piece, s, 1), source.derivative(piece, s, 2) / 2, source.coefficient(piece, 3));
    const [low, high] = [Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY].map((far) => source.clamp(piece, far));
    pieces.bound(i, move(low), move(high));
    const next = parts[i + 1];
    if (next?.piece === piece + 1) endValue = move(source.endValue(piece));
    else if (next && next.band !== band) endValue = move((next.band - band) * Number.POSITIVE_INFINITY);
  });
  pieces.starts.fill(Number.POSITIVE_INFINITY, pieces.count);
  return pieces;
}
