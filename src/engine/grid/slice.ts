import { ForcingsError, show } from "../../errors.js";
import { isRecord } from "../../frames/frame.js";
import { METHODS } from "../../methods/index.js";
import type { SideRule, Sides } from "../../series/outside.js";
import { buildCurve, type Curve } from "../curve.js";
import { GridAxis } from "./grid-axis.js";
import { readCoordinate } from "./points.js";
import { checkAxisName } from "./settings.js";
import { Tensor } from "./tensor.js";

/** Gives the axes that `fixed` names their coordinates, and returns them. */
export function fixAxes({ axes }: Tensor, fixed: unknown): GridAxis[] {
  const names = axes.map(({ name }) => name);
  if (!isRecord(fixed)) {
    throw new ForcingsError(
      "bad-option",
      `slice got ${show(fixed)}; pass coordinates by name, as in { ${names[1]}: 2 }`,
    );
  }
  for (const name of Object.keys(fixed)) checkAxisName(names, name, "slice");
  const named = axes.filter(({ name }) => Object.hasOwn(fixed, name));
  if (named.length === axes.length) {
    throw new ForcingsError("bad-option", "slice leaves no axis; leave one out, or call the grid for a single value");
  }
  for (const axis of named) axis.coordinate = readCoordinate(fixed[axis.name], axis);
  return named;
}

/** An axis along which the slice is `value` throughout. Past its ends an earlier axis's rule beats that of a later. */
function levelAxis({ nodes, settings }: GridAxis, value: number, isLater: boolean): GridAxis {
  const ruleOf = (rule: SideRule): SideRule => (isLater && rule !== "error" ? value : rule);
  const sides: Sides = settings.sides === "repeat" ? "repeat" : [ruleOf(settings.sides[0]), ruleOf(settings.sides[1])];
  return new GridAxis(nodes, { ...settings, method: METHODS.constant, sides });
}

function curveAlong({ nodes, settings }: GridAxis, values: Float64Array): Curve {
  const rows = { times: nodes, values, label: "the slice" };
  const { sides, method } = settings;
  if (sides === "repeat" || method.degree === 0) return buildCurve(rows, settings);
  // A curve would hold an end that has a hole beside it, but that hole has weight in the line past the end.
  const past = (rule: SideRule, beside: number | undefined): SideRule =>
    (rule === "linear" || rule === "extend") && Number.isNaN(beside) ? NaN : rule;
  return buildCurve(rows, { ...settings, sides: [past(sides[0], values[1]), past(sides[1], values.at(-2))] });
}

/** What is left of a grid where the `fixed` axes stand at their coordinates. */
export function sliceOf(grid: Tensor, fixed: GridAxis[]): Tensor | Curve {
  const free = grid.axes.filter((axis) => !fixed.includes(axis));
  const unknown = fixed.find(({ coordinate }) => Number.isNaN(coordinate));
  const [firstRuled] = fixed.filter((axis) => !axis.place());
  const ruling = unknown ?? firstRuled;
  if (ruling) {
    const { ruledValue } = ruling;
    const isLater = (axis: GridAxis): boolean =>
      unknown !== undefined || grid.axes.indexOf(axis) > grid.axes.indexOf(ruling);
    const level = new Tensor(free.map((axis) => levelAxis(axis, ruledValue, isLater(axis))));
    level.entries.fill(ruledValue);
    return free.length > 1 ? level : curveAlong(level.axes[0], free[0].nodes.slice().fill(ruledValue));
  }
  if (free.length === 1) {
    const values = free[0].nodes.map((_, node) => {
      free[0].placeAtNode(node);
      grid.mix();
      return grid.value;
    });
    return curveAlong(free[0], values);
  }
  // A spline's coefficients mix as its values do, so nothing is fitted again.
  const slice = new Tensor(free);
  const { entries, strides } = slice;
  for (let i = 0; i < entries.length; i++) {
    for (let k = 0; k < free.length; k++) free[k].placeAtEntry(((i / strides[k]) | 0) % free[k].size);
    grid.mix();
    entries[i] = grid.value;
  }
  return slice;
}
