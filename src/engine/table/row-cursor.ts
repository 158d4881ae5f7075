import { clamp, cubic } from "../../methods/pieces.js";
import { pooled } from "../../series/pool.js";
import { cycleOf, endOfCycle, locate } from "../axis.js";
import { valueAnywhere } from "../curve.js";
import { PieceCache, type Source } from "../listener.js";
import { settle } from "../out-of-range.js";
import { KERNEL_WIDTH } from "../tuning.js";
import { type Arena, arenaFor, Kernel, type Serialized } from "../wasm/arena.js";
import { ROW_OFFSET, ROW_SPAN } from "../wasm/layout.js";
import { ROW_KERNEL } from "../wasm/row-kernel.generated.js";
import { type Block, HIGH_PLANE, LOW_PLANE, PLANES, SAFE_SHARE } from "./block.js";

/** See assembly/rows.ts. */
const ROWS = /* @__PURE__ */ new Kernel<{ evaluateRow(block: number, piece: number, isBounded: number): number }>(
  ROW_KERNEL,
);

const serialize = (block: Block): Serialized => block.serialize();

/** A place in a block, as a Cursor is a place on a curve. */
export class RowCursor {
  /** Two times. `terms` serve those strictly between them, and for lines they then need no bounds. */
  readonly cache = new PieceCache(2);
  readonly terms: Float64Array;
  readonly width: number;
  readonly isCubic: boolean;
  time = NaN;
  /** The piece of the last row, its start and its width. */
  piece = -2;
  origin = NaN;
  private span = NaN;
  private readonly arena: Arena | null;
  /** Whether the kernel takes every row, and not only those whose time has jumped. */
  private readonly prefersKernel: boolean;
  /** The copy into WASM waits until the rows asked for have cost about as much. */
  private rowsToCopy: number;
  /** The kernel's result, in the arena's generation of that number. */
  private result: Float64Array;
  private generation = 0;

  /** `offset` is where in `out` the block's first column goes. */
  constructor(
    readonly block: Block,
    readonly offset: number,
    private readonly source: Source | null,
  ) {
    const { curve, places } = block;
    const isForced = curve.backend === "wasm";
    this.width = places.length;
    this.isCubic = curve.pieces.stride > 2;
    this.terms = this.result = pooled(PLANES * this.width);
    this.arena = isForced || this.width >= KERNEL_WIDTH.jumps ? arenaFor(curve) : null;
    const isWide = this.width >= (this.isCubic ? KERNEL_WIDTH.cubics : KERNEL_WIDTH.lines);
    this.prefersKernel = this.arena !== null && (isForced || isWide);
    this.rowsToCopy = isForced ? 0 : curve.count >> 2;
  }

  /** Writes the block's columns at `time`, whatever it is, or returns false with `terms` that are right for it. */
  write(out: Float64Array): boolean {
    const { block, cache } = this;
    const { curve } = block;
    const { starts } = curve;
    const isOpen = cache.isOpen || cache.open(curve.axisName === undefined ? this.source : null, this.time);
    const isInRange = this.time >= curve.min && this.time <= curve.max;
    if (!isInRange && !this.settle(out)) return true;
    const cycle = curve.period > 0 ? cycleOf(curve, this.time) : 0;
    const shift = cycle * curve.period;
    const piece = locate(curve, this.time, shift);
    const hasJumped = Math.abs(piece - this.piece) > 1;
    this.piece = piece;
    this.origin = starts[piece] + shift;
    this.span = starts[piece + 1] - starts[piece];
    cache.piece[0] = NaN;
    const s = this.time - this.origin;
    const isSerialized = block.isSerialized(piece);
    const isBounded = !isSerialized || (block.isBounded && !(block.safeLines !== null && s <= SAFE_SHARE * this.span));
    const goesToKernel = (hasJumped || this.prefersKernel) && (isSerialized || (piece > 0 && s === 0));
    // At its start a piece gives `y`, whatever its bounds.
    if (goesToKernel && this.writeInKernel(out, isBounded && s !== 0)) return true;
    block.readPiece(piece, this.terms, isBounded);
    const isCached = isOpen && !hasJumped && !goesToKernel;
    if (isCached) {
      const safeEnd = this.isCubic || piece === 0 ? Infinity : this.origin + SAFE_SHARE * this.span;
      cache.piece[0] = piece > 0 ? this.origin : curve.min;
      cache.piece[1] = Math.min(starts[piece + 1] + shift, endOfCycle(curve, cycle), safeEnd);
    }
    if (!isBounded && isInRange) return false;
    this.writeFromTerms(out, isBounded && s !== 0);
    if (isBounded && isCached) this.dropBounds();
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
    const { arena, block } = this;
    if (arena === null) return false;
    if (block.generation !== arena.generation) {
      const lookups = block.curve.backend === "wasm" ? Infinity : this.width;
      if (--this.rowsToCopy > 0 || !arena.load(block, lookups, serialize)) return false;
    }
    const { doubles } = arena;
    doubles[ROW_OFFSET / 8] = this.time - this.origin;
    doubles[ROW_SPAN / 8] = this.span;
    const address = ROWS.on(arena).evaluateRow(block.address, this.piece, +isBounded);
    if (this.generation !== arena.generation) this.result = new Float64Array(doubles.buffer, address, this.width);
    this.generation = arena.generation;
    out.set(this.result, this.offset);
    return true;
  }

  private writeFromTerms(out: Float64Array, isBounded: boolean): void {
    const { terms, width, offset } = this;
    const s = this.time - this.origin;
    for (let j = 0; j < width; j++) {
      const value = cubic(s, terms[j], terms[width + j], terms[2 * width + j], terms[3 * width + j]);
      out[offset + j] = isBounded ? clamp(value, terms[LOW_PLANE * width + j], terms[HIGH_PLANE * width + j]) : value;
    }
  }

  /**
   * Lets cached rows go without bounds. A flat piece takes its level as its value. A line keeps its direction under
   * round-off, so it is within its bounds if it is so at both ends of the cached times. If one is not, none is cached.
   */
  private dropBounds(): void {
    const { terms, width, origin, isCubic } = this;
    const cached = this.cache.piece;
    const near = cached[0] - origin;
    const far = cached[1] - origin;
    for (let j = 0; j < width; j++) {
      const y = terms[j];
      const b = terms[width + j];
      const low = terms[LOW_PLANE * width + j];
      const high = terms[HIGH_PLANE * width + j];
      const isWithin = y + near * b >= low && y + near * b <= high && y + far * b >= low && y + far * b <= high;
      if (b === 0 && terms[2 * width + j] === 0 && terms[3 * width + j] === 0) terms[j] = clamp(y, low, high);
      else if (!isCubic && !isWithin) cached[0] = NaN;
    }
  }
}
