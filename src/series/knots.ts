import { type Message, moment, type Phrase, say } from "../message.js";

/** The rows of one series. The arrays may be the caller's own, so steps return new ones and never write to these. */
export interface Knots {
  times: Float64Array;
  values: Float64Array;
  /** One slope for each row, where the method takes them. */
  slopes?: Float64Array;
  /** What messages call the series, such as `column "rain"`. */
  label: string;
  /** What messages call the argument, where it is not time. */
  axisName?: string;
  /** What an error on a repeated time advises before `ties`, such as `pass pivot: "depth"`. */
  remedy?: Phrase;
  /** The size of a full turn, where the values are directions. */
  angle?: number;
}

/** `time 3`, or on another axis `stage 3`. */
export function placeOn({ axisName }: Pick<Knots, "axisName">, time: number): Message {
  return say`${axisName ?? "time"} ${moment(time)}`;
}

/** `from time 3 to time 5`. */
export function spanOn(knots: Pick<Knots, "axisName">, from: number, to: number): Message {
  return say`from ${placeOn(knots, from)} to ${placeOn(knots, to)}`;
}

/** The given rows, in the given order. */
export function pickRows(knots: Knots, rows: Uint32Array): Knots {
  const pick = (column: Float64Array): Float64Array => {
    const picked = new Float64Array(rows.length);
    for (let i = 0; i < rows.length; i++) picked[i] = column[rows[i]];
    return picked;
  };
  const { times, values, slopes } = knots;
  return { ...knots, times: pick(times), values: pick(values), slopes: slopes && pick(slopes) };
}

/** The indices below `count` that pass a test. */
export function rowsWhere(count: number, test: (row: number) => boolean): Uint32Array {
  const rows = new Uint32Array(count);
  let kept = 0;
  for (let row = 0; row < count; row++) if (test(row)) rows[kept++] = row;
  return rows.subarray(0, kept);
}

export function appended(column: Float64Array, last: number): Float64Array {
  const longer = new Float64Array(column.length + 1);
  longer.set(column);
  longer[column.length] = last;
  return longer;
}
