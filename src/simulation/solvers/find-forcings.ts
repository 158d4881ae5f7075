import { AXIS_NAME } from "../../engine/hidden-members.js";
import { ForcingsError } from "../../errors.js";
import { type FrameView, numberOf, peekFrame } from "../../frames/frame.js";
import { isList } from "../../options.js";

/** An interpolant, a table interpolant, or anything else that tells where it jumps or bends. */
export interface Forcing {
  breaks(a: number, b: number): unknown;
  [AXIS_NAME]?: string;
}

/** What a model's solver has to restart for. */
export interface Found {
  forcings: Forcing[];
  /** The rising times of each frame. */
  frames: Float64Array[];
}

const TIME_NAME = /^(t|times?|dates?)$/i;

/** Spares most objects the cost of an exception. */
function mayBeFrame(part: object, inner: unknown[]): boolean {
  if (Array.isArray(part)) return typeof inner[0] === "object";
  return "columns" in part || (inner.length > 0 && inner.every(isList));
}

function viewOf(part: object): { view: FrameView; cells: ArrayLike<unknown> } | null {
  try {
    const view = peekFrame(part);
    return { view, cells: view.column(0) };
  } catch (error) {
    if (error instanceof ForcingsError) return null;
    throw error;
  }
}

/** A frame's times, or null for anything else. A first column that is not named as time must at least rise. */
function timesOf(part: object, takesUnnamed: boolean): Float64Array | null {
  const frame = viewOf(part);
  if (frame === null) return null;
  const { kind, names } = frame.view;
  const isNamed = kind === "table" || TIME_NAME.test(names[0]);
  if (!isNamed && !(takesUnnamed && names.length > 1)) return null;
  const times = Float64Array.from(frame.cells, (cell) => numberOf(cell) ?? NaN);
  if (times.every((time, i) => time >= times[Math.max(i - 1, 0)])) return times;
  return isNamed ? times.filter(Number.isFinite).sort() : null;
}

/** Every forcing and frame in a model, however deep in records, arrays and maps. */
export function findForcings(inputs: unknown, parms: unknown): Found {
  const found: Found = { forcings: [], frames: [] };
  const seen = new Set<unknown>();
  // Lists in `parms` are mostly not over time, so a frame counts there only if it says that it is.
  for (const [root, takesUnnamed] of [
    [inputs, true],
    [parms, false],
  ] as const) {
    // An array's loop also visits what is added during it.
    const parts = [root];
    for (const part of parts) {
      if (part === undefined || part === null || ArrayBuffer.isView(part) || seen.has(part)) continue;
      seen.add(part);
      const { breaks, [AXIS_NAME]: axisName } = part as Forcing;
      if (typeof breaks === "function" && axisName === undefined) found.forcings.push(part as Forcing);
      if (typeof part !== "object") continue;
      const inner = part instanceof Map || part instanceof Set ? [...part.values()] : Object.values(part);
      const times = mayBeFrame(part, inner) ? timesOf(part, takesUnnamed) : null;
      if (times?.length) found.frames.push(times);
      for (const each of inner) if (typeof each === "object" || typeof each === "function") parts.push(each);
    }
  }
  return found;
}
