import type { SideRule } from "../series/outside.js";
import { loneEnds, type Series } from "../series/series.js";
import type { Method, Stretch } from "./method.js";
import { Pieces } from "./pieces.js";
import { refuseUnderflow } from "./underflow.js";

interface Fitting {
  method: Method;
  endSlopes: Float64Array | undefined;
  left: SideRule;
  right: SideRule;
}

/** Shapes a piece outside the data. `source` is the fitted piece beside it, if that end is not a lone knot. */
function shapeTail(pieces: Pieces, tail: number, rule: SideRule, source: number | undefined): void {
  if (source !== undefined && (rule === "linear" || rule === "extend")) {
    const s = pieces.starts[tail] - pieces.starts[source];
    const curved = (order: number): number => (rule === "extend" ? pieces.derivative(source, s, order) : 0);
    pieces.shape(tail, pieces.derivative(source, s, 1), curved(2) / 2, curved(3) / 6);
  } else {
    pieces.level(tail, typeof rule === "number" ? rule : pieces.coefficient(tail, 0));
  }
}

/** A reading beside a gap keeps its value. An interval does not hold its end, so there the gap begins with its knot. */
function addGap(pieces: Pieces, start: number, endValue: number, knotValue: number): void {
  const isOpenEnd = Number.isNaN(knotValue) && !Number.isNaN(endValue);
  if (isOpenEnd) pieces.endAt(endValue);
  pieces.level(pieces.add(start, isOpenEnd ? NaN : endValue), NaN);
}

/** Fits each stretch alone, and fills in the gaps between them and the two sides outside. */
export function fitSeries(series: Series, { method, endSlopes, left, right }: Fitting): Pieces {
  const { times, values, slopes, label, ends } = series;
  const last = times.length - 1;
  // A stretch of "nearest" has one piece more than it has intervals.
  const capacity = times.length * (method.piecesPerKnot ?? 1) + 1 + (method.degree === 0 ? ends.length : 0);
  const pieces = new Pieces(capacity, method.degree);

  let start = 0;
  for (const end of ends) {
    const part = (column: Float64Array): Float64Array => (ends.length > 1 ? column.subarray(start, end + 1) : column);
    const stretch: Stretch = {
      times: part(times),
      values: part(values),
      slopes: slopes && part(slopes),
      label,
      series,
      isFirst: start === 0,
      isLast: end === last,
      endSlopes,
    };
    const endValue = end > start ? method.fit(stretch, pieces) : values[end];
    if (end === last) pieces.add(times[end], endValue);
    else if (times[end + 1] === times[end]) pieces.endAt(endValue);
    else addGap(pieces, times[end], endValue, values[end]);
    start = end + 1;
  }

  if (method.degree > 0) refuseUnderflow(series, pieces, method.degree);
  const [startsAlone, endsAlone] = loneEnds(series);
  pieces.place(0, times[0], startsAlone ? values[0] : pieces.coefficient(1, 0));
  shapeTail(pieces, 0, left, startsAlone ? undefined : 1);
  shapeTail(pieces, pieces.count - 1, right, endsAlone ? undefined : pieces.count - 2);
  pieces.finish();
  return pieces;
}
