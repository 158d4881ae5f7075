import { ForcingsError, naming, show, showList } from "../../errors.js";
import { type CurveSettings, type InterpolateOptions, overridden, readSettings } from "../../fitting/settings.js";
import { datedBy } from "../../frames/dating.js";
import { isRecord } from "../../frames/frame.js";
import { option, type Phrase, pass, say } from "../../message.js";
import { badOption, checkOptionNames, oneOf } from "../../options.js";
import type { Outside } from "../../series/outside.js";
import type { GridInput } from "./input.js";

/** Only methods that are linear in the values give one result whichever axis is taken first. */
const GRID_METHODS = ["linear", "constant", "next", "nearest", "natural", "not-a-knot"] as const;

/** The options that each axis of a grid can have for itself. */
export interface AxisOptions {
  /** How to join the nodes. Default: `"linear"`. */
  method?: (typeof GRID_METHODS)[number];
  /** What happens past an axis's ends. Default: `"error"`. */
  outside?: Outside;
  /** The length of a cycle; implies `outside: "repeat"`. */
  period?: number;
}

/** The options of {@link interpolateGrid}. */
export interface InterpolateGridOptions<Name extends string = string> extends AxisOptions {
  /** Options for single axes, which replace those for all. */
  perAxis?: { readonly [Key in Name]?: AxisOptions };
  /** What to do with holes: refuse them (the default), keep them as NaN, fill them from their neighbours, or a number. */
  missing?: "error" | "keep" | "skip" | number;
  /** Where lookups run, as for a curve. */
  backend?: InterpolateOptions["backend"];
}

export interface GridSettings {
  /** For each axis, the settings of a curve along it. */
  axes: CurveSettings[];
  missing: NonNullable<InterpolateGridOptions["missing"]>;
}

const AXIS_OPTION_NAMES = ["method", "outside", "period"];

function readAxisSettings(options: InterpolateOptions): CurveSettings {
  const { method, period } = options;
  oneOf("method", method, GRID_METHODS);
  if (period !== undefined && typeof period !== "number") throw badOption("period", period, "a number, on a grid");
  return readSettings(options);
}

function readMissing(missing: unknown = "error"): GridSettings["missing"] {
  if (missing === "error" || missing === "keep" || missing === "skip") return missing;
  if (Number.isFinite(missing)) return (missing as number) + 0;
  throw badOption("missing", missing, '"error", "keep", "skip" or a finite number');
}

export function readGridSettings(options: InterpolateGridOptions, { axes, clock }: GridInput): GridSettings {
  checkOptionNames(options, [...AXIS_OPTION_NAMES, "perAxis", "missing", "backend"], "interpolateGrid");
  const { perAxis = {}, missing: givenMissing, ...shared } = options;
  const missing = readMissing(givenMissing);
  readAxisSettings(shared);
  if (!isRecord(perAxis)) throw badOption("perAxis", perAxis, "an object with options under the names of axes");
  const names = axes.map(({ name }) => name);
  for (const name of Object.keys(perAxis)) checkAxisName(names, name, option("perAxis"));

  const settingsOf = (name: string): CurveSettings => {
    const own = (Object.hasOwn(perAxis, name) ? perAxis[name] : undefined) ?? {};
    checkOptionNames(own, AXIS_OPTION_NAMES, "an axis");
    const settings = readAxisSettings(overridden(shared, own));
    if (missing === "keep" && settings.method.degree > 1) {
      const problem = say`${option("missing", "keep")} does not suit a spline, which one hole spoils from end to end`;
      const remedy = say`${pass("missing", "skip")} or a number, or ${pass("method", "linear")}`;
      throw new ForcingsError("bad-option", say`${problem}; ${remedy}`);
    }
    // Holes that are left reach the curves that are sliced from the grid.
    return {
      ...settings,
      missing: "keep",
      ...(name === "time" ? { clock, dated: datedBy(clock) } : { axisName: name }),
    };
  };
  return { axes: names.map((name) => naming(`axis ${show(name)}`, () => settingsOf(name))), missing };
}

export function checkAxisName(names: string[], name: string, asker: Phrase): void {
  if (names.includes(name)) return;
  throw new ForcingsError("bad-option", say`${asker} names no axis ${show(name)}; use one of ${showList(names)}`);
}
