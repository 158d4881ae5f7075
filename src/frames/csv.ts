// CSV as the library, the command line and the viewer write it.
import { ForcingsError, show } from "../errors.js";
import { badOption, checkOptionNames, isList } from "../options.js";
import { isClock, writtenInstant } from "./clock.js";
import { isoWriter } from "./date-text.js";
import { numberIn } from "./decimal-text.js";
import { clockOfFrame, type Frame, numberOf, viewFrame } from "./frame.js";
import type { Clock } from "./table.js";

/** Text as a cell. An apostrophe keeps a spreadsheet from running it as a formula; -5 is only a depth. */
export function textCell(given: string): string {
  const text = /^\s*[-+=@]|^[\t\r]/.test(given) && Number.isNaN(numberIn(given)) ? `'${given}` : given;
  return /[",;|#\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** The shortest text that reads back as the same number, with R's words for those that are not finite. */
export function numberCell(value: number): string {
  if (Number.isFinite(value)) return String(value);
  return Number.isNaN(value) ? "NA" : value > 0 ? "Inf" : "-Inf";
}

/** `String` drops the sign of zero. */
const signedCell = (value: number): string => (Object.is(value, -0) ? "-0" : numberCell(value));

/** The options of {@link writeTable}. */
export interface WriteOptions {
  /** The clock on which the frame's times count, which makes them dates. Default: the frame's own. Null writes numbers. */
  clock?: Clock | null;
}

/** V8 holds no longer string. */
const MAX_CHARACTERS = 500_000_000;

type Column = readonly [name: string, cells: ArrayLike<unknown>];

function badCell(name: string, row: number, cell: unknown, remedy: string): ForcingsError {
  return new ForcingsError("bad-data", `index ${row} of column ${show(name)} is ${show(cell)}; ${remedy}`);
}

/** A column of arrays, as a layered state gives, becomes one column for each layer. */
function flattened([name, cells]: Column): Column[] {
  const first = cells[0];
  if (!isList(first)) return [[name, cells]];
  const rows = Array.from(cells, (cell, row) => {
    if (isList(cell) && cell.length === first.length) return cell;
    throw badCell(name, row, cell, `give every row ${first.length} entries, as the first has`);
  });
  return Array.from(first, (_, layer) => [`${name}[${layer}]`, rows.map((row) => row[layer])]);
}

function timeCells([name, cells]: Column, clock: Clock | null): string[] {
  const times = Array.from(cells, (cell, row) => {
    const time = numberOf(cell) ?? NaN;
    if (!Number.isFinite(time)) throw badCell(name, row, cell, "give every row a finite time, in the first column");
    return time;
  });
  if (!clock) return times.map(signedCell);
  const instants = times.map((time) => writtenInstant(time, clock));
  // A date alone would lose its zone, and read back as midnight in UTC.
  return instants.map(isoWriter(instants, clock, clock.timeZone !== undefined));
}

function valueCell([name, cells]: Column, row: number): string {
  const cell = cells[row];
  if (typeof cell === "string") return textCell(cell);
  const value = numberOf(cell);
  if (value === undefined) throw badCell(name, row, cell, "give a number, a text, or null for a missing value");
  return signedCell(value);
}

/**
 * Any frame as CSV text, which `readTable` reads back to the same numbers. Times become dates if the frame or the
 * option has a clock.
 *
 * @example
 * writeFileSync("run.csv", writeTable(sim(model).out, { clock: table.clock }));
 */
export function writeTable(frame: Frame, options: WriteOptions = {}): string {
  checkOptionNames(options, ["clock"], "writeTable");
  const view = viewFrame(frame);
  const { clock = clockOfFrame(view) } = options;
  if (clock !== null && !isClock(clock)) throw badOption("clock", clock, "the clock of a table, as in table.clock");
  const [time, ...rest] = view.names.map((name, j): Column => [name, view.column(j)]);
  const columns = rest.flatMap(flattened);
  // A Date is milliseconds since 1970, whatever the clock counts.
  const counted: Clock | null =
    clock && time[1][0] instanceof Date ? { unit: "ms", origin: 0, timeZone: clock.timeZone } : clock;
  let length = 0;
  const rows = timeCells(time, counted).map((start, row) => {
    const line = [start, ...columns.map((column) => valueCell(column, row))].join(",");
    length += line.length + 1;
    if (length <= MAX_CHARACTERS) return line;
    const problem = `the text would pass the limit of ${MAX_CHARACTERS} characters at row ${row} of ${view.rowCount}`;
    throw new ForcingsError("too-large", `${problem}; write the frame in parts`);
  });
  return `${[[time, ...columns].map(([name]) => textCell(String(name))).join(","), ...rows].join("\n")}\n`;
}
