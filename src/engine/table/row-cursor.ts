import { clamp, cubic } from "../../methods/pieces.js";
import { pooled } from "../../series/pool.js";
import { cycleOf, endOfCycle, locate } from "../axis.js";
import { valueAnywhere } from "../curve.js";
import { PieceCache, type Source } from "../listener.js";
import { settle } from "../out-of-range.js";
import type { Image } from "../wasm/arena.js";
import { type Arena, arenaFor, Kernel } from "../wasm/arena.js";
import { ROW_OFFSET, ROW_SPAN } from "../wasm/layout.js";
import { ROW_KERNEL } from "../wasm/row-kernel.generated.js";
import { type Block, HIGH_PLANE, LOW_PLANE, PLANES, SAFE_SHARE } from "./block.js";

/** See assembly/rows.ts. */
const ROWS = /* @__PURE__ */ new Kernel<{ evaluateRow(block: number, piece: number, isBounded: number): number }>(
  ROW_KERNEL,
);

// From these widths on the kernel pays for entering WASM and copying the row out: where times jump about, and always.
const WIDTH_FOR_JUMPS = 6;
const WIDTH_FOR_CUBICS = 32;
const WIDTH_FOR_LINES = 96;

const imageOf = (block: Block): Image => block.image();

/** A place in a block, as a Cursor is a place on a curve. */
export class RowCursor {
  /** Two times. The hand serves those strictly between them, and for lines it then needs no bounds. */
  readonly cache = new PieceCache(2);
  private readonly source: Source | null;
  origin = NaN;
  time = NaN;
  /** The width of the piece at hand. */
  private span = NaN;
  readonly hand: Float64Array;
  readonly width: number;
  readonly isCubic: boolean;
  /** Where in `out` the block's first column goes. */
  readonly offset: number;
  readonly block: Block;
  private readonly arena: Arena | null;
  /** The piece of the last row. */
  piece = -2;
  /** The copy into WASM waits until the rows asked for have cost about as much. */
  private rowsToCopy: number;
  /** The kernel's result, in the arena's generation of that number. */
  private result: Float64Array;
  private generation = 0;
  private readonly isWide: boolean;

  constructor(block: Block, offset: number, source: Source | null) {
    const { curve, places } = block;
    this.block = block;
    this.source = curve.axisName === undefined ? source : null;
    this.offset = offset;
    this.width = places.length;
    this.isCubic = curve.pieces.stride > 2;
    this.hand = pooled(PLANES * this.width);
    this.arena = this.width >= WIDTH_FOR_JUMPS ? arenaFor(curve) : null;
    this.isWide = this.arena !== null && this.width >= (this.isCubic ? WIDTH_FOR_CUBICS : WIDTH_FOR_LINES);
    this.result = this.hand;
    this.rowsToCopy = curve.pieces.count >> 2;
  }

  /** Writes the block's columns at `time`, whatever it is, or returns false with a hand that is right for it. */
  write(out: Float64Array): boolean {
    const { block } = this;
    const { curve } = block;
    const isOpen = this.cache.isOpen || this.cache.open(this.source, this.time);
    const isInRange = this.time >= curve.min && this.time <= curve.max;
    if (!isInRange && !this.settle(out)) return true;
    const { starts } = curve.pieces;
    const cycle = curve.period > 0 ? cycleOf(curve, this.time) : 0;
    const shift = cycle * curve.period;
    const piece = locate(curve, this.time, shift);
    const isPassing = !isOpen || Math.abs(piece - this.piece) > 1 || (this.isWide && block.isInImage(piece));
    this.piece = piece;
    this.origin = starts[piece] + shift;
    this.span = starts[piece + 1] - starts[piece];
    this.cache.piece[0] = NaN;
    const s = this.time - this.origin;
    const isBounded = block.needsBounds(piece, s / this.span);
    // At its start a piece gives `y`, whatever its bounds.
    if (isPassing && this.writeInKernel(out, isBounded && s !== 0)) return true;
    block.take(piece, this.hand, isBounded);
    if (!isPassing) {
      this.cache.piece[0] = piece > 0 ? this.origin : curve.min;
      this.cache.piece[1] = Math.min(starts[piece + 1] + shift, endOfCycle(curve, cycle));
      if (!this.isCubic && piece > 0)
        this.cache.piece[1] = Math.min(this.cache.piece[1], this.origin + SAFE_SHARE * this.span);
    }
    if (!isBounded && isInRange) return false;
    this.writeFromHand(out, isBounded && s !== 0);
    if (isBounded && !isPassing) this.dropBounds();
    return true;
  }

  /** Moves `time` to where the block answers for it. Where there is no such time, it writes the columns itself. */
  private settle(out: Float64Array): boolean {
    const { block, offset } = this;
    const t = settle(block.curve, this.time);
    this.time = t;
    if (t >= block.curve.min && t <= block.curve.max) return true;
    for (let j = 0; j < this.width; j++) out[offset + j] = Number.isNaN(t) ? t : valueAnywhere(block.curveOf(j), t);
    return false;
  }

  private writeInKernel(out: Float64Array, isBounded: boolean): boolean {
    const { arena, block, piece } = this;
    if (arena === null || !block.isInImage(piece)) return false;
    if (block.generation !== arena.generation && (--this.rowsToCopy > 0 || !arena.load(block, this.width, imageOf))) {
      return false;
    }
    const isNew = this.generation !== arena.generation;
    const { doubles } = arena;
    doubles[ROW_OFFSET / 8] = this.time - this.origin;
    doubles[ROW_SPAN / 8] = this.span;
    const address = ROWS.on(arena).evaluateRow(block.address, piece, +isBounded);
    if (isNew) this.result = new Float64Array(doubles.buffer, address, this.width);
    this.generation = arena.generation;
    out.set(this.result, this.offset);
    return true;
  }

  private writeFromHand(out: Float64Array, isBounded: boolean): void {
    const { hand, width, offset } = this;
    const s = this.time - this.origin;
    for (let j = 0; j < width; j++) {
      const value = cubic(s, hand[j], hand[width + j], hand[2 * width + j], hand[3 * width + j]);
      out[offset + j] = isBounded ? clamp(value, hand[LOW_PLANE * width + j], hand[HIGH_PLANE * width + j]) : value;
    }
  }

  /**
   * A flat piece takes its level as its value. A line keeps its direction under round-off, so one that is within its
   * bounds at `from` and `to` is so between them. If one is not, the hand serves no time.
   */
  private dropBounds(): void {
    const { hand, width, origin, isCubic } = this;
    const near = this.cache.piece[0] - origin;
    const far = this.cache.piece[1] - origin;
    for (let j = 0; j < width; j++) {
      const y = hand[j];
      const b = hand[width + j];
      const low = hand[LOW_PLANE * width + j];
      const high = hand[HIGH_PLANE * width + j];
      if (b === 0 && hand[2 * width + j] === 0 && hand[3 * width + j] === 0) hand[j] = clamp(y, low, high);
      else if (isCubic) continue;
      else if (!(y + near * b >= low && y + near * b <= high && y + far * b >= low && y + far * b <= high)) {
        this.cache.piece[0] = NaN;
      }
    }
  }
}
