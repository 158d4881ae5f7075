/** Rows that were read, as arrays of one length. What no option calls for is left out. */
export interface Rows {
  /** Plain numbers, or wall times until the zone is applied and instants after that. */
  times: Float64Array;
  columns: Float64Array[];
  /** By how much each row's own zone is ahead of UTC, or NaN where it names none. */
  offsets?: Float64Array;
  /** The number of each row's key, under option pivot. */
  series?: Float64Array;
  lines?: Float64Array;
}

/** The rows at some indexes. */
export function pickRows({ times, columns, offsets, series, lines }: Rows, indexes: Uint32Array): Rows {
  const pick = (values: Float64Array) => {
    const picked = new Float64Array(indexes.length);
    for (let i = 0; i < picked.length; i++) picked[i] = values[indexes[i]];
    return picked;
  };
  return {
    times: pick(times),
    columns: columns.map(pick),
    offsets: offsets && pick(offsets),
    series: series && pick(series),
    lines: lines && pick(lines),
  };
}

/** The first values of an array, in a buffer of their own size. */
export function trimmed(values: Float64Array, length: number): Float64Array {
  return values.length === length ? values : values.slice(0, length);
}
