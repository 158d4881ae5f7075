import { badOption, checkOptionNames } from "../options.js";
import type { LoadedGrid } from "./formats/netcdf/grid.js";
import type { GridWhere } from "./formats/netcdf/grid-axes.js";
import { openSource } from "./formats/sources/open-source.js";
import { withInnermost, withOpenFormat } from "./formats/unpack.js";
import { type LoadOptions, settingsOf } from "./read-options.js";
import { badFile } from "./source.js";

/** The options that mean what they mean to `loadTable`. */
const SHARED_OPTIONS = [
  "timeColumn",
  "timeStart",
  "timeStep",
  "timeFormat",
  "dateOrder",
  "timeUnit",
  "origin",
  "clock",
  "timeZone",
  "calendar",
  "year",
  "missingValues",
  "entry",
  "signal",
] as const;

/** Options of `loadGrid`. */
export interface LoadGridOptions extends Pick<LoadOptions, (typeof SHARED_OPTIONS)[number]> {
  /** The variable to read. It may be left out if the file has only one. */
  variable?: string;
  /** Picks the nearest place and drops that axis, as `{ depth: 5 }` does, or reads a part, as `{ lat: [45, 50] }` does. */
  where?: GridWhere;
}

function isWhere(where: unknown): boolean {
  const isCoordinate = (value: unknown) =>
    typeof value === "string"
      ? value.trim() !== ""
      : (typeof value === "number" || value instanceof Date) && !Number.isNaN(+value);
  const isEntry = (value: unknown) =>
    Array.isArray(value) ? value.length === 2 && value.every(isCoordinate) : isCoordinate(value);
  return Object.prototype.toString.call(where) === "[object Object]" && Object.values(where as object).every(isEntry);
}

/**
 * Fetches or opens a NetCDF file, and reads one variable as a grid for `interpolateGrid`.
 *
 * @param from A URL, a `Blob` or `File`, or a path. In a browser, a path is a URL relative to the page.
 */
export async function loadGrid(from: string | URL | Blob, options?: LoadGridOptions): Promise<LoadedGrid> {
  checkOptionNames(options, ["variable", "where", ...SHARED_OPTIONS], "loadGrid");
  const { variable, where = {}, ...shared } = options ?? {};
  if (variable !== undefined && typeof variable !== "string")
    throw badOption("variable", variable, "a variable's name");
  if (!isWhere(where))
    throw badOption("where", where, "a place or [low, high] for each axis, such as { lat: [45, 50], depth: 5 }");
  if (shared.timeColumn !== undefined && [shared.timeColumn].flat().length > 1) {
    throw badOption("timeColumn", shared.timeColumn, "the name of one variable");
  }
  const settings = settingsOf(shared, "loadTable");
  return withInnermost(await openSource(from, settings.signal), settings, {}, async ({ format, bytes, notes }) => {
    const notNetcdf = () => {
      const remedy = "read it with loadTable and a pivot, and pass that table to interpolateGrid";
      return badFile(`the file is not NetCDF, which is all that loadGrid reads; ${remedy}`);
    };
    if (!format) throw notNetcdf();
    const { gridOf } = await import("./formats/netcdf/grid.js");
    return withOpenFormat(format, bytes, async (open) => {
      if ("sheets" in open || !open.dataset) throw notNetcdf();
      return gridOf(open.dataset, { variable, where, settings }, notes);
    });
  });
}
