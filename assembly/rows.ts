// A row of a block of columns, two columns at once; src/engine/table/block.ts describes the layouts.
// A "plane" is one term for all columns. Addresses and sizes are in bytes.
import * as layout from "../src/engine/wasm/layout";
import { clamp, cubic, line } from "./arithmetic";
import { boundsOf } from "./curve";

function secantAt(values: u32, size: u32, width: v128): v128 {
  return f64x2.div(f64x2.sub(v128.load(values + size), v128.load(values)), width);
}

function takeSecants(values: u32, size: u32, secants: u32): void {
  const width = v128.load64_splat(layout.ROW_SPAN);
  for (let at: u32 = 0; at < size; at += 16) v128.store(secants + at, secantAt(values + at, size, width));
}

/** As `squareTerm` and `cubeTerm` of src/methods/hermite.ts. */
function takeBends(values: u32, slopes: u32, size: u32, squares: u32, cubes: u32): void {
  const width = v128.load64_splat(layout.ROW_SPAN);
  for (let at: u32 = 0; at < size; at += 16) {
    const secant = secantAt(values + at, size, width);
    const below = f64x2.sub(secant, v128.load(slopes + at));
    const above = f64x2.sub(v128.load(slopes + size + at), secant);
    v128.store(squares + at, f64x2.div(f64x2.sub(f64x2.add(below, below), above), width));
    v128.store(cubes + at, f64x2.div(f64x2.div(f64x2.sub(above, below), width), width));
  }
}

function evaluateLines(result: u32, size: u32, y: u32, b: u32): void {
  const s = v128.load64_splat(layout.ROW_OFFSET);
  for (let at: u32 = 0; at < size; at += 16) v128.store(result + at, line(s, v128.load(y + at), v128.load(b + at)));
}

function evaluateCubics(result: u32, size: u32, y: u32, b: u32, c: u32, d: u32): void {
  const s = v128.load64_splat(layout.ROW_OFFSET);
  for (let at: u32 = 0; at < size; at += 16) {
    v128.store(result + at, cubic(s, v128.load(y + at), v128.load(b + at), v128.load(c + at), v128.load(d + at)));
  }
}

/** `bounds` is two planes, in either order. */
function holdBetween(result: u32, size: u32, bounds: u32): void {
  for (let at: u32 = 0; at < size; at += 16) {
    const one = v128.load(bounds + at);
    const other = v128.load(bounds + size + at);
    v128.store(result + at, clamp(v128.load(result + at), f64x2.pmin(one, other), f64x2.pmax(one, other)));
  }
}

/** Returns where the piece's bounds lie. Its missing terms are worked out once for all rows in it. */
function evaluateKnots(block: u32, piece: u32, result: u32, size: u32): u32 {
  const values = load<u32>(block, layout.VALUES) + (piece - 1) * size;
  const degree = load<u32>(block, layout.DEGREE);
  // The last knot has no row after it from which to work out terms.
  if (load<f64>(layout.ROW_OFFSET) === 0) {
    memory.copy(result, values, size);
    return values;
  }
  const terms = result + size + 8;
  const isNew = load<u32>(block, layout.CACHED_PIECE) !== piece;
  store<u32>(block, piece, layout.CACHED_PIECE);
  if (degree > 1) {
    const slopes = load<u32>(block, layout.SLOPES) + (piece - 1) * size;
    if (isNew) takeBends(values, slopes, size, terms, terms + size + 8);
    evaluateCubics(result, size, values, slopes, terms, terms + size + 8);
  } else {
    if (isNew && degree > 0) takeSecants(values, size, terms);
    evaluateLines(result, size, values, terms);
  }
  return values;
}

/** Returns where the piece's bounds lie. */
function evaluatePieces(block: u32, piece: u32, result: u32, size: u32): u32 {
  const hasBend = load<u32>(block, layout.DEGREE) > 1;
  const y = load<u32>(block, layout.COEFFICIENTS) + piece * size * (hasBend ? 4 : 2);
  if (hasBend) evaluateCubics(result, size, y, y + size, y + 2 * size, y + 3 * size);
  else evaluateLines(result, size, y, y + size);
  return boundsOf(block) + 2 * piece * size;
}

/** Evaluates all columns at ROW_OFFSET into a piece, and returns the address of their values. */
export function evaluateRow(block: u32, piece: u32, isBounded: bool): u32 {
  const size = load<u32>(block, layout.COLUMNS) << 3;
  const result = load<u32>(block, layout.ROW);
  const hasKnots = load<u32>(block, layout.VALUES) > 0;
  const bounds = hasKnots ? evaluateKnots(block, piece, result, size) : evaluatePieces(block, piece, result, size);
  if (isBounded) holdBetween(result, size, bounds);
  return result;
}
