// The sides that run in Node. Each builds its interpolant, and returns a pass that writes the value at every point.
import { type InterpolateGridOptions, interpolateGrid } from "forcings";
import ndarray from "ndarray";
import peer from "ndarray-linear-interpolate";
import { BATCH, type Case, POINTS, type Trial } from "./cases.js";

type Side = (spec: Case, trial: Trial, out: Float64Array) => () => void;
type Field = (...point: number[]) => number;

export function fieldOf({ axes, values }: Trial, options: InterpolateGridOptions) {
  const named = Object.fromEntries(axes.map((axis, k) => [["time", "x", "y", "z"][k], axis]));
  return interpolateGrid({ axes: named, values }, options);
}

function callsOf(f: Field, points: Float64Array[], out: Float64Array): () => void {
  const [a, b, c, d] = points;
  return () => {
    if (!c) for (let i = 0; i < POINTS; i++) out[i] = f(a[i], b[i]);
    else if (!d) for (let i = 0; i < POINTS; i++) out[i] = f(a[i], b[i], c[i]);
    else for (let i = 0; i < POINTS; i++) out[i] = f(a[i], b[i], c[i], d[i]);
  };
}

function forcingsOn(backend: "auto" | "js"): Side {
  return ({ isCubic, pattern }, trial, out) => {
    const field = fieldOf(trial, { method: isCubic ? "natural" : "linear", backend });
    if (pattern === "calls") return callsOf(field, trial.points, out);
    const batches = Array.from({ length: POINTS / BATCH[pattern] }, (_, i) => {
      const part = (list: Float64Array) => list.subarray(i * BATCH[pattern], (i + 1) * BATCH[pattern]);
      const lists = trial.points.map(part);
      return { at: pattern === "scattered" ? lists : [lists[0][0], ...lists.slice(1)], out: part(out) };
    });
    return () => {
      for (const batch of batches) field.evaluate(batch.at, batch.out);
    };
  };
}

/** The peer takes fractional indices, which on an uneven axis must be searched for. */
function indexOn(axis: Float64Array, at: number): number {
  let low = 0;
  for (let high = axis.length - 1; high - low > 1; ) {
    const middle = (low + high) >>> 1;
    if (axis[middle] > at) high = middle;
    else low = middle;
  }
  return low + (at - axis[low]) / (axis[low + 1] - axis[low]);
}

const ndarrayPeer: Side = ({ lengths }, { axes: [t, x, y, z], values, points }, out) => {
  const array = ndarray(values, lengths);
  const byCount: Field[] = [
    (a, b) => peer.d2(array, indexOn(t, a), indexOn(x, b)),
    (a, b, c) => peer.d3(array, indexOn(t, a), indexOn(x, b), indexOn(y, c)),
    (a, b, c, d) => peer(array, indexOn(t, a), indexOn(x, b), indexOn(y, c), indexOn(z, d)),
  ];
  return callsOf(byCount[lengths.length - 2], points, out);
};

export const SIDES: Record<string, Side> = {
  forcings: forcingsOn("auto"),
  'forcings, "js"': forcingsOn("js"),
  "ndarray-linear-interpolate": ndarrayPeer,
};
