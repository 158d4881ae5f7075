// A row without reading options works with and without `embed`, and must not give other numbers in silence. The reader
// weighs evidence where the Fortran runtime follows a few fixed rules, so the two readings are compared.
import { ForcingsError } from "../errors.js";
import type { Table } from "../frames/table.js";
import { option, type Phrase, pass, say } from "../message.js";
import { formatsStarting, SIGNATURE_LENGTH } from "../read/formats/known-formats.js";
import { nodeFiles } from "../read/formats/sources/node-files.js";
import { labelOf, placeOfColumn } from "./row-curves.js";
import type { CheckedRow } from "./rows.js";
import { type RuntimeReading, readAsRuntime } from "./runtime-reading.js";

/** What the model could read as text. It cannot unpack a file, and a pipe cannot be read twice. */
function textOf(file: string): string {
  const files = nodeFiles();
  if (!files?.existsSync(file) || !files.statSync(file).isFile()) return "";
  const handle = files.openSync(file, "r");
  try {
    const head = new Uint8Array(SIGNATURE_LENGTH);
    files.readSync(handle, head, { position: 0 });
    return formatsStarting(head).length > 0 ? "" : files.readFileSync(handle, "utf8");
  } finally {
    files.closeSync(handle);
  }
}

function firstDifference(ours: ArrayLike<number>, theirs: ArrayLike<number>): number {
  for (let i = 0; i < Math.max(ours.length, theirs.length); i++) if (ours[i] !== theirs[i]) return i;
  return -1;
}

function remedyForTime({ clock, names }: Table): Phrase {
  const confirmation = clock ? say`set ${option("timeUnit")} to read dates` : pass("timeColumn", names[0]);
  return say`${confirmation}, or make the first column the time`;
}

function compare(row: CheckedRow, table: Table, { timeName, times, columns }: RuntimeReading): void {
  const values = columns.get(row.column);
  const index = placeOfColumn(row, table);
  if (!values || index < 0) return;
  const differences = [firstDifference(table.columns[0], times), firstDifference(table.columns[index], values)];
  const at = differences.find((place) => place >= 0);
  if (at === undefined) return;
  const reading = (time?: number, value?: number) => (time === undefined ? "nothing" : `${value} at time ${time}`);
  const problem =
    `${labelOf(row)} can be read in two ways: record ${at + 1} gives ` +
    `${reading(table.columns[0][at], table.columns[index][at])} here, but ` +
    `${reading(times[at], values[at])} in a model that reads the file itself`;
  const isOtherTime = differences[0] >= 0 && (timeName !== table.names[0] || table.clock !== null);
  const remedy = isOtherTime
    ? remedyForTime(table)
    : say`give every line one cell for each name, or set ${option("delimiter")}`;
  throw new ForcingsError("bad-file", say`${problem}; ${remedy}`);
}

/** A check that refuses a row whose table holds other numbers than the Fortran runtime would find in its file. */
export function agreementCheck(rows: readonly CheckedRow[]): (row: CheckedRow, file: string, table: Table) => void {
  const readings = new Map<string, RuntimeReading | undefined>();
  return (row, file, table) => {
    if (Object.keys(row.readOptions).length > 0) return;
    if (!readings.has(file)) {
      const wanted = rows.filter((other) => other.file === file).map(({ column }) => column);
      readings.set(file, readAsRuntime(textOf(file), wanted));
    }
    const reading = readings.get(file);
    if (reading) compare(row, table, reading);
  };
}
