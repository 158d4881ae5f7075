// Tells a solver which curves its model asks. A lookup that finds its piece cached does no other work, so the listener
// is told of the rest, and a source may cache nothing until the listener has said that it knows of it.
import { pooled } from "../series/pool.js";

/** What users hold: an interpolant, a table's, a grid's function, or a function made of those. */
export interface Source {
  breaks(a: number, b: number): number[];
}

/** Hears of every lookup of a source until it returns true. Even then it may hear of that source again. */
export type Listener = (source: Source, time: number) => boolean;

/** All caches are emptied after this many new ones, so that those of dead curves leave the list. */
const MAX_NEW_CACHES = 128;

let listener: Listener | null = null;
let newCaches = 0;
const openCaches: PieceCache[] = [];

/** For a lookup that caches nothing. Returns whether the listener, if there is one, need not hear of the next. */
export function report(source: Source | null, time: number): boolean {
  return listener === null || source === null || listener(source, time);
}

/** All that lets a lookup bypass the listener. Its owner may fill it only while it is open. */
export class PieceCache {
  /**
   * The first number is where the cached piece begins, and NaN if there is none. The rest are the owner's. It is an
   * array since V8 reaches a field that holds a double through one more pointer, which costs a call a quarter more.
   */
  readonly piece: Float64Array;
  /** Whether times are jumping about, so that each is searched for and no piece is cached. */
  isRandom = false;
  /** Where the curve and its cached piece lie in WASM memory, or 0. */
  address = 0;
  isOpen = false;
  private isNew = true;

  constructor(length: number) {
    this.piece = pooled(length);
    this.piece[0] = NaN;
  }

  /** Reports a lookup while the cache is closed, and returns whether it is open now. A null source is not reported. */
  open(source: Source | null, time: number): boolean {
    if (!report(source, time)) return false;
    if (this.isNew && ++newCaches > MAX_NEW_CACHES) emptyCaches();
    openCaches.push(this);
    this.isNew = false;
    this.isOpen = true;
    return true;
  }
}

export function emptyCaches(): void {
  newCaches = 0;
  for (let cache = openCaches.pop(); cache !== undefined; cache = openCaches.pop()) {
    cache.piece[0] = NaN;
    cache.isRandom = false;
    cache.address = 0;
    cache.isOpen = false;
  }
}

/** Empties every cache, and installs a listener. Returns the one before, which the caller must put back. */
export function listen(next: Listener | null): Listener | null {
  const before = listener;
  listener = next;
  emptyCaches();
  return before;
}
