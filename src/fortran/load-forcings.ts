import { interpolantOf } from "../engine/interpolant.js";
import { ForcingsError, show } from "../errors.js";
import { notANumber } from "../series/numbers.js";
import { fitRow } from "./row-curves.js";
import { readTables, type TableOf } from "./row-tables.js";
import { type CheckedRow, checkRows, type ForcingRows } from "./rows.js";

/** A forcing as a function of time. One whose row has `default` returns `z`, unless that is NaN or left out. */
export type Forcing = (time: number, z?: number | null) => number;

/** A function with a default may never need its data, so a fault in them waits until it does. */
function withDefault(row: CheckedRow, tableOf: TableOf): Forcing {
  let data: (time: number) => number;
  try {
    data = interpolantOf(fitRow(row, tableOf(row)));
  } catch (error) {
    if (!(error instanceof ForcingsError)) throw error;
    data = () => {
      throw error;
    };
  }
  const forcing: Forcing = (time, z) => {
    if (z === undefined || z === null || Number.isNaN(z)) return data(time);
    if (typeof z !== "number") throw notANumber(z, `z of forcing ${show(row.name)}`);
    return z;
  };
  // With the curve's members, solvers restart at its breaks, and it can be a source of `combine` or `patch`.
  return Object.assign(forcing, data);
}

/**
 * The functions of {@link forcingFunctions}, in JavaScript and by name. It reads the files at once, and so needs Node.
 *
 * @example
 * const { temp } = loadForcings([{ name: "temp", file: "meteo.txt", column: "temp", mode: -1, default: false }]);
 * temp(2.5);
 */
export function loadForcings(rows: ForcingRows): Record<string, Forcing> {
  const checked = checkRows(rows);
  const tableOf = readTables(checked);
  return Object.fromEntries(
    checked.map((row) => [
      row.name,
      row.hasDefault ? withDefault(row, tableOf) : interpolantOf(fitRow(row, tableOf(row))),
    ]),
  );
}
