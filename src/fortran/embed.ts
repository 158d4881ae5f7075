// Fortran with the data inside. It touches no file, so it runs in browsers too.
import { buildCurve, type Curve } from "../engine/curve.js";
import { type InterpolateOptions, readSettings } from "../engine/settings.js";
import { ForcingsError } from "../errors.js";
import type { Clock } from "../frames/table.js";
import { dateStepOf } from "../series/date-step.js";
import { readTimes, readValues, type Times, type Values } from "../series/numbers.js";
import { assemble, type Description } from "./assemble.js";
import { checkNames } from "./names.js";
import { EMBEDDED } from "./runtime/embedded.generated.js";
import { comment, fillNumbers, indent } from "./syntax.js";

/** The source for this many knots still fits into one JavaScript string. */
const MAX_EMBEDDED_KNOTS = 2_000_000;

/** A function whose curve is fitted. */
interface Fitted {
  name: string;
  curve: Curve;
  hasDefault: boolean;
  /** Remarks on the data, which become comments. */
  remarks: readonly string[];
}

/** A series to embed as the function `name(time)`. */
interface EmbeddedSeries {
  /** A valid Fortran name, as from `fortranNames`. */
  name: string;
  times: Times;
  values: Values;
  /** What messages call the data, such as `column "rain"`. */
  label: string;
  /** How dates became the times, where they did. */
  clock?: Clock | null;
  options?: InterpolateOptions;
  /** Remarks on the data, which become comments. */
  remarks?: readonly string[];
}

function loaderOf({ name, curve, remarks }: Fitted, index: number): string {
  const { pieces, period, slack } = curve;
  const fields: Record<string, (piece: number) => number> = {
    start: (piece) => pieces.starts[piece],
    y: (piece) => pieces.coefficient(piece, 0),
    b: (piece) => pieces.coefficient(piece, 1),
    c: (piece) => pieces.coefficient(piece, 2),
    d: (piece) => pieces.coefficient(piece, 3),
    low: (piece) => pieces.bounds?.[2 * piece] ?? -Infinity,
    high: (piece) => pieces.bounds?.[2 * piece + 1] ?? Infinity,
  };
  const fills = Object.entries(fields).flatMap(([field, numberAt], column) => [
    `! ${field}`,
    ...fillNumbers((piece) => `fields(${piece}, ${column + 1})`, pieces.count, numberAt),
  ]);
  return `
${[`${name}: ${curve.label}`, ...remarks].flatMap(comment).join("\n")}
subroutine load_${index + 1}(c)
  type(curve), intent(inout) :: c
  double precision, allocatable :: fields(:, :)
  allocate (fields(0:${pieces.count - 1}, 7))
${indent(fills)}
  call adopt(c, ${index + 1}, fields, '${period} ${slack.join(" ")}')
end subroutine`;
}

function loaderModule(functions: readonly Fitted[]): string {
  const cases = functions.map((_, i) => `case (${i + 1})\n  call load_${i + 1}(curves(row))`);
  return `module forcings_loader
  use forcings_curves, only: curve
  use forcings_embedded
  implicit none
  private
  public :: load

contains

  subroutine load(row, curves)
    integer, intent(in) :: row
    type(curve), intent(inout) :: curves(:)
    select case (row)
${indent(cases, 2)}
    end select
  end subroutine
${indent(functions.map(loaderOf))}
end module forcings_loader
`;
}

function describe({ name, curve, hasDefault }: Fitted): Description {
  return { name, hasDefault, label: curve.label, sides: [curve.left, curve.right] };
}

/** The source for curves that are fitted. */
export function embedCurves(functions: readonly Fitted[], handlers: boolean): string {
  const knots = functions.reduce((sum, { curve }) => sum + curve.pieces.count - 1, 0);
  if (knots > MAX_EMBEDDED_KNOTS) {
    const problem = `the functions have ${knots} knots in all, over the limit of ${MAX_EMBEDDED_KNOTS} to embed`;
    throw new ForcingsError("too-large", `${problem}; thin the data, or let the model read the files`);
  }
  return assemble(functions.map(describe), [EMBEDDED, loaderModule(functions)], handlers);
}

/** The source for series that are already in memory. With `handlers`, it links outside R. */
export function embedSeries(series: readonly EmbeddedSeries[], handlers = false): string {
  checkNames(series.map(({ name }) => name));
  const functions = series.map(({ name, times, values, label, clock, options = {}, remarks = [] }) => {
    const knots = {
      times: readTimes(times, `the times of ${label}`),
      values: readValues(values, label),
      label,
      dateStep: dateStepOf(clock),
    };
    return { name, curve: buildCurve(knots, readSettings(options)), hasDefault: false, remarks };
  });
  return embedCurves(functions, handlers);
}
