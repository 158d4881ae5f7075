import type { Case, Method } from "./cases.js";

export type Call = (t: number) => number;
type Batch = (times: Float64Array, out: Float64Array) => unknown;
export type Row = (t: number, out: Float64Array) => ArrayLike<number>;

/** A way to interpolate. Where it has no batch or row of its own, the workload loops over calls. */
export interface Side {
  methods: readonly Method[];
  /** Brings a column into the form that the side wants, outside the timing. */
  wantsPlainArrays?: boolean;
  /** The cases that would take it too long. */
  skips?(spec: Case): boolean;
  call(times: ArrayLike<number>, values: ArrayLike<number>, spec: Case): Call;
  batch?(times: ArrayLike<number>, values: ArrayLike<number>, spec: Case): Batch;
  row?(times: ArrayLike<number>, columns: ArrayLike<number>[], spec: Case): Row;
}

/** The sides that are ours. The first is the default, which the others are compared with. */
export const BACKENDS = ["auto", "wasm", "js"] as const;

export const ALL_METHODS: readonly Method[] = ["constant", "linear", "natural"];

/** What a user of a library without cycles writes around it. */
export function cycling(f: Call, times: ArrayLike<number>, { repeats }: Case): Call {
  if (!repeats) return f;
  const first = times[0];
  const period = times[times.length - 1] - first;
  return (t) => f(t - Math.floor((t - first) / period) * period);
}
