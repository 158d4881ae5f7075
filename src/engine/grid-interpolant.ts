import type { Backend } from "../fitting/settings.js";
import { dating } from "../frames/dating.js";
import type { Grid } from "../frames/grid.js";
import type { Clock, Table } from "../frames/table.js";
import { readTime, type Times } from "../series/numbers.js";
import { breaksBetween, jointsBetween } from "./calculus/breaks.js";
import type { Curve } from "./curve.js";
import { type GridAxis, zigzagThrough } from "./grid/grid-axis.js";
import { readGrid } from "./grid/input.js";
import { callableOf, GridLookups } from "./grid/lookups.js";
import { type InterpolateGridOptions, readGridSettings } from "./grid/settings.js";
import { fixAxes, sliceOf } from "./grid/slice.js";
import { buildTensor, Tensor } from "./grid/tensor.js";
import { AXIS_COUNT, AXIS_NAME, JOINTS } from "./hidden-members.js";
import { type Interpolant, interpolantOf } from "./interpolant.js";
import type { Source } from "./listener.js";

/** A tuple with an entry for each name. Where the names are known only at run time, it has any length. */
type OnePerAxis<Name extends string, Entry, Each extends string = Name> = string extends Name
  ? Entry[]
  : [Name] extends [never]
    ? []
    : Each extends unknown
      ? [Entry, ...OnePerAxis<Exclude<Name, Each>, Entry>]
      : never;

/** What a slice gives. Where the names are known only at run time, it may be either. */
type Slice<Name extends string, Left extends string> = string extends Name
  ? Interpolant & GridInterpolant
  : OnePerAxis<Left, 0> extends []
    ? never
    : OnePerAxis<Left, 0> extends [0]
      ? Interpolant
      : GridInterpolant<Left>;

/** A grid as a plain function of its coordinates, in the order of its axes. */
export interface GridInterpolant<Name extends string = string> {
  /** The value at a point. It allocates nothing. */
  (...point: OnePerAxis<Name, number>): number;
  /** The values at many points. Each coordinate is a list, or one number for all points. */
  evaluate(points: Readonly<OnePerAxis<Name, number | Times>>, out?: Float64Array): Float64Array;
  /** What is left where some axes stand at the given coordinates: a curve, or with more axes a grid's function. */
  slice<Fixed extends Name>(at: { readonly [Key in Fixed]: number }): Slice<Name, Exclude<Name, Fixed>>;
  /** The rising times strictly between `a` and `b` where a value or slope may jump along the axis named `time`. */
  breaks(a: number, b: number): number[];
  /** The least and the greatest coordinate of each axis. */
  readonly domain: { readonly [Key in Name]: readonly [number, number] };
  /** How dates became the coordinates of the axis named `time`, or null. */
  readonly clock: Readonly<Clock> | null;
  /** Where lookups run. */
  readonly backend: Backend;
}

type TimeSource = Source & Pick<GridInterpolant, "clock"> & { [JOINTS]: Source["breaks"] };

/**
 * A grid's breaks in time. Its slices report this to solvers in place of themselves, so that one made anew at each step
 * is nothing new. It does not keep the grid's values alive.
 */
function sourceAlong({ nodes, settings, label }: GridAxis): TimeSource {
  let zigzag: Curve | undefined;
  const asking = (find: typeof breaksBetween) => (a: number, b: number) => {
    zigzag ??= zigzagThrough(nodes, settings);
    return find(zigzag, readTime(a, label), readTime(b, label));
  };
  return { breaks: asking(breaksBetween), [JOINTS]: asking(jointsBetween), clock: settings.clock };
}

/** `inherited` is given for a slice that has kept the axis named time. */
function gridInterpolantOf(tensor: Tensor, clock: Readonly<Clock> | null, inherited?: TimeSource): GridInterpolant {
  const { axes } = tensor;
  const time = axes.find(({ name }) => name === "time");
  const source = inherited ?? (time && sourceAlong(time));
  const lookups = new GridLookups(tensor);
  const slice = (at: unknown): Interpolant | GridInterpolant => {
    const fixed = fixAxes(tensor, at);
    const isAtOneTime = time !== undefined && fixed.includes(time);
    if (isAtOneTime && !lookups.cache.isOpen) lookups.report();
    const rest = sliceOf(tensor, fixed);
    if (!(rest instanceof Tensor)) return interpolantOf(rest, source);
    return isAtOneTime ? gridInterpolantOf(rest, null) : gridInterpolantOf(rest, clock, source);
  };
  const f = Object.assign(callableOf(lookups, axes[0], axes[1], axes[2], axes[3]), {
    ...(source ?? { breaks: () => [], [AXIS_NAME]: axes[0].name }),
    evaluate: (points: unknown, out?: unknown) => lookups.evaluate(points, out),
    slice,
    [AXIS_COUNT]: axes.length,
    domain: Object.freeze(Object.fromEntries(axes.map(({ name, domain }) => [name, Object.freeze(domain)]))),
    clock,
    backend: lookups.arena ? "wasm" : "js",
  });
  if (time) lookups.source = inherited ?? f;
  return f as unknown as GridInterpolant;
}

/**
 * Turns values over two to four axes into a function of their coordinates. The inputs are copied. A table whose other
 * columns are named by numbers, as `pivot` gives, has the axes `time` and `key`.
 *
 * @example
 * const temp = interpolateGrid({ axes: { time: [0, 10], depth: [0, 5, 20] }, values: [18, 12, 6, 20, 14, 6] });
 * temp(5, 5); // 13
 */
export function interpolateGrid<Name extends string = "time" | "key">(
  grid: Grid<Name> | Table,
  options: InterpolateGridOptions<NoInfer<Name>> = {},
): GridInterpolant<Name> {
  const input = readGrid(grid);
  const tensor = dating(input.clock, () => buildTensor(input, readGridSettings(options, input)));
  return gridInterpolantOf(tensor, input.clock) as unknown as GridInterpolant<Name>;
}
