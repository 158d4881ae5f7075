// The numbers of one case, as one array of doubles that JavaScript, C, Python and R all read:
// the counts of knots, columns and queries, then the times, each column, the queries and the expected results.

export interface Trial {
  times: Float64Array;
  columns: Float64Array[];
  queries: Float64Array;
  expected: Float64Array;
}

/** Results agree to this share of the largest expected one. */
export const TOLERANCE = 1e-8;

export function packTrial({ times, columns, queries, expected }: Trial): Float64Array {
  const parts = [Float64Array.of(times.length, columns.length, queries.length), times, ...columns, queries, expected];
  const packed = new Float64Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    packed.set(part, at);
    at += part.length;
  }
  return packed;
}

export function unpackTrial(packed: Float64Array): Trial {
  const [knots, columnCount, queryCount] = packed;
  let at = 3;
  const take = (length: number): Float64Array => {
    at += length;
    return packed.slice(at - length, at);
  };
  const times = take(knots);
  const columns = Array.from({ length: columnCount }, () => take(knots));
  return { times, columns, queries: take(queryCount), expected: take(queryCount) };
}
