// Rows of a table. The parts are closures over constants, for the reasons given in cursor.ts. Their sums end in
// `| 0`, so that V8 need not check them for overflow.
import { clamp, cubic } from "../../methods/pieces.js";
import { pooled } from "../../series/pool.js";
import { searchBuckets } from "../axis.js";
import type { Source } from "../listener.js";
import { SHORTEST_COPY, WIDEST_DIRECT_ROW } from "../tuning.js";
import { type Block, HIGH_PLANE, LOW_PLANE, SAFE_SHARE } from "./block.js";
import { RowCursor } from "./row-cursor.js";

/** Writes some columns of the row at a time into `out`. */
type RowPart = (time: number, out: Float64Array) => void;

/** Writes a few lines straight from their knots, where the cursor's time has jumped. Returns whether it did. */
function directRowOf(cursor: RowCursor): (out: Float64Array) => boolean {
  const { block, width, offset } = cursor;
  const { curve, safeLines: values } = block;
  if (values === null || width > WIDEST_DIRECT_ROW || curve.period > 0 || curve.backend === "wasm") return () => false;
  const index = curve.index();
  const { starts, first, last } = curve;
  const { cache } = cursor;
  return (out: Float64Array): boolean => {
    const t = cursor.time;
    if (!(t >= first && t < last && cache.isOpen)) return false;
    const piece = searchBuckets(starts, index, t);
    const s = t - starts[piece];
    const span = starts[(piece + 1) | 0] - starts[piece];
    if (!(s <= SAFE_SHARE * span) || Math.abs(piece - cursor.piece) < 2) return false;
    cursor.piece = piece;
    cache.piece[0] = NaN;
    for (let j = 0, next = Math.imul(piece, width); j < width; j++, next = (next + 1) | 0) {
      const y = values[(next - width) | 0];
      out[(offset + j) | 0] = y + s * ((values[next] - y) / span);
    }
    return true;
  };
}

function linesOf(cursor: RowCursor): RowPart {
  const { terms, width, offset } = cursor;
  const cached = cursor.cache.piece;
  const slopes = terms.subarray(width);
  const writeDirectly = directRowOf(cursor);
  const inFours = width & ~3;
  return (t: number, out: Float64Array): void => {
    if (!(t > cached[0] && t < cached[1])) {
      cursor.time = t;
      if (writeDirectly(out) || cursor.write(out)) return;
    }
    const s = t - cursor.origin;
    let j = 0;
    for (; j < inFours; j = (j + 4) | 0) {
      out[(offset + j) | 0] = terms[j] + s * slopes[j];
      out[(offset + (j | 1)) | 0] = terms[j | 1] + s * slopes[j | 1];
      out[(offset + (j | 2)) | 0] = terms[j | 2] + s * slopes[j | 2];
      out[(offset + (j | 3)) | 0] = terms[j | 3] + s * slopes[j | 3];
    }
    for (; j < width; j++) out[offset + j] = terms[j] + s * slopes[j];
  };
}

function cubicsOf(cursor: RowCursor, isBounded: boolean): RowPart {
  const { terms, width, offset } = cursor;
  const cached = cursor.cache.piece;
  const [b, c, d, low, high] = [1, 2, 3, LOW_PLANE, HIGH_PLANE].map((plane) => terms.subarray(plane * width));
  return (t: number, out: Float64Array): void => {
    if (!(t > cached[0] && t < cached[1])) {
      cursor.time = t;
      if (cursor.write(out)) return;
    }
    const s = t - cursor.origin;
    for (let j = 0; j < width; j++) {
      const value = cubic(s, terms[j], b[j], c[j], d[j]);
      out[(offset + j) | 0] = isBounded ? clamp(value, low[j], high[j]) : value;
    }
  };
}

/** Writes a block's columns side by side, from `offset` on. */
export function blockWriterOf(block: Block, offset: number, source: Source | null): RowPart {
  const cursor = new RowCursor(block, offset, source);
  return cursor.isCubic ? cubicsOf(cursor, block.isBounded) : linesOf(cursor);
}

/** For a block with other columns between its own: it is evaluated aside, and then moved to its places. */
function scatteredPart(block: Block, source: Source): RowPart {
  const { places } = block;
  const write = blockWriterOf(block, 0, source);
  const aside = pooled(places.length);
  const runs: { values: Float64Array; place: number }[] = [];
  const singles: number[] = [];
  for (let first = 0, end = 1; first < places.length; first = end++) {
    while (places[end] === places[end - 1] + 1) end++;
    if (end - first >= SHORTEST_COPY) runs.push({ values: aside.subarray(first, end), place: places[first] });
    else for (let j = first; j < end; j++) singles.push(j);
  }
  return (t: number, out: Float64Array): void => {
    write(t, aside);
    for (let i = 0; i < runs.length; i++) out.set(runs[i].values, runs[i].place);
    for (let i = 0; i < singles.length; i++) out[places[singles[i]]] = aside[singles[i]];
  };
}

/** The function that writes a whole row. */
export function rowWriterOf(blocks: readonly Block[], source: Source): RowPart {
  const parts = blocks.map((block) => {
    const { places } = block;
    const isAdjacent = places[places.length - 1] - places[0] === places.length - 1;
    return isAdjacent ? blockWriterOf(block, places[0], source) : scatteredPart(block, source);
  });
  if (parts.length === 1) return parts[0];
  return (t: number, out: Float64Array): void => {
    for (let i = 0; i < parts.length; i++) parts[i](t, out);
  };
}
