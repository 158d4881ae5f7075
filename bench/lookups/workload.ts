import type { Case } from "./cases.js";
import type { Call, Row, Side } from "./side.js";
import type { Trial } from "./trial.js";

/** A pond's temperature and a rain-fed store, by classic Runge-Kutta from each time to the next. */
function solve([low, high, rain]: Call[], times: Float64Array, out: Float64Array): () => void {
  const rates = new Float64Array(2);
  const derive = (t: number, temp: number, store: number): void => {
    rates[0] = 0.2 * ((low(t) + high(t)) / 2 - temp);
    rates[1] = rain(t) - 0.1 * store;
  };
  return () => {
    let temp = 8;
    let store = 0;
    for (let i = 1; i < times.length; i++) {
      const h = times[i] - times[i - 1];
      let tempSum = 0;
      let storeSum = 0;
      for (let stage = 0; stage < 4; stage++) {
        const lead = stage === 0 ? 0 : stage === 3 ? h : h / 2;
        const weight = stage === 0 || stage === 3 ? 1 : 2;
        derive(times[i - 1] + lead, temp + lead * rates[0], store + lead * rates[1]);
        tempSum += weight * rates[0];
        storeSum += weight * rates[1];
      }
      temp += (h * tempSum) / 6;
      store += (h * storeSum) / 6;
      out[i] = temp + store;
    }
  };
}

function callEach(f: Call, queries: Float64Array, out: Float64Array): () => void {
  return () => {
    for (let i = 0; i < queries.length; i++) out[i] = f(queries[i]);
  };
}

/** Written out for each forcing, as a right-hand side is, so that each call has a place of its own in the code. */
function sumEach(forcings: Call[], queries: Float64Array, out: Float64Array): () => void {
  const names = forcings.map((_, j) => `f${j}`);
  const sum: Call = new Function(...names, `return (t) => ${names.map((name) => `${name}(t)`).join(" + ")}`)(
    ...forcings,
  );
  return callEach(sum, queries, out);
}

function rowOfCalls(calls: Call[]): Row {
  return (t, out) => {
    for (let j = 0; j < calls.length; j++) out[j] = calls[j](t);
    return out;
  };
}

function rowEach(rowAt: Row, row: Float64Array, queries: Float64Array, out: Float64Array): () => void {
  return () => {
    for (let i = 0; i < queries.length; i++) out[i] = rowAt(queries[i], row)[i & 15];
  };
}

/** The work to time. It leaves one result for each query in `out`. */
export function workloadOf(side: Side, spec: Case, trial: Trial, out: Float64Array): () => void {
  const { queries } = trial;
  const [times, ...columns] = [trial.times, ...trial.columns].map((c) => (side.wantsPlainArrays ? Array.from(c) : c));
  const calls = (): Call[] => columns.map((values) => side.call(times, values, spec));
  const row = new Float64Array(columns.length);
  const rows = (): (() => void) => rowEach(side.row?.(times, columns, spec) ?? rowOfCalls(calls()), row, queries, out);
  if (spec.shape === "ode") return solve(calls(), queries, out);
  if (spec.shape === "row") return rows();
  // Lookups are part of building, so that what is put off until first use counts too.
  if (spec.shape === "build") return columns.length > 1 ? () => rows()() : () => callEach(calls()[0], queries, out)();
  if (columns.length > 1) return sumEach(calls(), queries, out);
  const batch = spec.shape === "batch" ? side.batch?.(times, columns[0], spec) : undefined;
  return batch ? () => void batch(queries, out) : callEach(calls()[0], queries, out);
}
