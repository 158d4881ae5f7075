// One point of a grid. Each axis keeps the piece of its last coordinate.
import * as layout from "../src/engine/grid/layout";
import { cycleOf, endOfPiece, locate, periodOf, startOf, startsOf } from "./axis";
import { kindOf, nextAxisOf, OFFSETS, PLANE, scratchOf, TAP_STEPS, WEIGHTS, weighPair } from "./grid-axis";

function cachePiece(axis: u32, t: f64): void {
  const search = load<u32>(axis, layout.SEARCH);
  const cycle = inline.always(cycleOf(search, t));
  const shift = cycle * periodOf(search);
  const piece = min(inline.always(locate(search, t, shift)), load<u32>(axis, layout.LAST_PIECE));
  const end = inline.always(endOfPiece(search, piece, cycle));
  store<u32>(axis, piece, layout.CACHED_PIECE);
  store<f64>(axis, shift, layout.CACHED_SHIFT);
  store<f64>(axis, startOf(startsOf(search), piece) + shift, layout.CACHED_FROM);
  store<f64>(axis, min(end, load<f64>(axis, layout.HIGH)), layout.CACHED_TO);
}

/** The value along the last axis. */
function mixLine(axis: u32, address: u32): f64 {
  const scratch = scratchOf(axis);
  const kind = kindOf(axis);
  const first = load<f64>(address);
  if (kind < layout.LINES) return first;
  const sum = first + load<f64>(scratch, WEIGHTS) * (load<f64>(address + load<u32>(scratch, TAP_STEPS)) - first);
  if (kind === layout.LINES) return sum;
  const third = load<f64>(scratch, WEIGHTS + PLANE) * (load<f64>(address, 16) - first);
  return sum + third + load<f64>(scratch, WEIGHTS + 2 * PLANE) * (load<f64>(address, 24) - first);
}

function mixAfter(next: u32, address: u32): f64 {
  return nextAxisOf(next) ? mixFrom(next, address) : inline.always(mixLine(next, address));
}

/** The value along an axis and those after it. */
function mixFrom(axis: u32, address: u32): f64 {
  const scratch = scratchOf(axis);
  const kind = kindOf(axis);
  const next = nextAxisOf(axis);
  const step = load<u32>(scratch, TAP_STEPS);
  const first = inline.always(mixAfter(next, address));
  if (kind < layout.LINES) return first;
  const sum = first + load<f64>(scratch, WEIGHTS) * (inline.always(mixAfter(next, address + step)) - first);
  if (kind === layout.LINES) return sum;
  const third = load<f64>(scratch, WEIGHTS + PLANE) * (inline.always(mixAfter(next, address + 2 * step)) - first);
  return (
    sum + third + load<f64>(scratch, WEIGHTS + 2 * PLANE) * (inline.always(mixAfter(next, address + 3 * step)) - first)
  );
}

/** NaN also where a coordinate is left to a rule for the outside. */
export function valueAt(grid: u32, a: f64, b: f64, c: f64, d: f64): f64 {
  let address = load<u32>(grid, layout.ENTRIES);
  for (let axis = load<u32>(grid, layout.FIRST_AXIS); axis; axis = nextAxisOf(axis)) {
    if (!(a > load<f64>(axis, layout.CACHED_FROM) && a < load<f64>(axis, layout.CACHED_TO))) {
      if (!(a >= load<f64>(axis, layout.LOWEST) && a <= load<f64>(axis, layout.HIGHEST))) return NaN;
      if (a < load<f64>(axis, layout.LOW)) a = load<f64>(axis, layout.LOW);
      if (a > load<f64>(axis, layout.HIGH)) a = load<f64>(axis, layout.HIGH);
      inline.always(cachePiece(axis, a));
    }
    const piece = load<u32>(axis, layout.CACHED_PIECE);
    const shift = v128.load64_splat(axis, layout.CACHED_SHIFT);
    inline.always(weighPair(axis, kindOf(axis), piece, piece, f64x2.splat(a), shift, 0));
    address += load<u32>(scratchOf(axis), OFFSETS);
    a = b;
    b = c;
    c = d;
  }
  return mixFrom(load<u32>(grid, layout.FIRST_AXIS), address);
}
