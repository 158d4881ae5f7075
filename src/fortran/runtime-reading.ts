// What runtime/cells.f90 and runtime/tables.f90 read from a file, step for step. A test checks that they agree.
import { MAX_TIME } from "../series/numbers.js";

/** The times, and those of the wanted columns that have no fault. */
export interface RuntimeReading {
  timeName: string;
  times: number[];
  columns: Map<string, number[]>;
}

/** A blank stands for a run of white space, or one comma with any white space around it. */
type Delimiter = "\t" | "," | " ";

const NUMBER = /^ *[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[ed][-+]?\d+)? *$/i;
const PACKED_DATE = /^(?:1[89]|20)\d\d(?:0[1-9]|1[0-2])(?:0[1-9]|[12]\d|3[01])(?:\d\d){0,3}$/;
const QUOTED = /(["'])(?:(?!\1).|\1\1)*\1(?!\1)/sy;
const COMMENT = /(?<=[ \t])#(?!N\/A|DIV|NUM|REF|VAL|NAM)/y;

function endOfMatch(pattern: RegExp, line: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(line) ? pattern.lastIndex : at;
}

/** A line's cells without their quotes, and whether the first had any. */
function split(line: string, delimiter: Delimiter): { cells: string[]; startsQuoted: boolean } {
  const isPadding = (at: number) => line[at] === " " || (line[at] === "\t" && delimiter !== "\t");
  const isSeparator = (at: number) => (delimiter === " " ? isPadding(at) || line[at] === "," : line[at] === delimiter);
  const isAtEnd = (at: number) => at >= line.length || (line[at] === "#" && endOfMatch(COMMENT, line, at) > at);
  const cells: string[] = [];
  let startsQuoted = false;
  for (let at = 0; ; at += isSeparator(at) ? 1 : 0) {
    while (isPadding(at)) at++;
    const from = at;
    const closed = endOfMatch(QUOTED, line, from);
    for (at = closed; !isAtEnd(at) && !isSeparator(at); ) at++;
    let to = at;
    while (to > from && isPadding(to - 1)) to--;
    const quote = closed > from && closed === to ? line[from] : "";
    if (cells.length === 0) startsQuoted = quote !== "";
    cells.push(quote ? line.slice(from + 1, to - 1).replaceAll(quote + quote, quote) : line.slice(from, to));
    while (isPadding(at)) at++;
    if (isAtEnd(at)) return { cells, startsQuoted };
  }
}

/** A finite number, or NaN. */
function numberIn(cell = ""): number {
  const number = NUMBER.test(cell) ? Number(cell.replace(/d/i, "e")) : NaN;
  return Number.isFinite(number) ? number : NaN;
}

function filledWidth(cells: string[]): number {
  let width = cells.length;
  while (width > 1 && cells[width - 1] === "") width--;
  return width;
}

function fits(cells: string[], width: number, delimiter: Delimiter): boolean {
  return cells.length < width ? delimiter === "," && cells.length > 1 : filledWidth(cells) <= width;
}

/** Whether a delimiter alone splits a header and a record alike, with a number first. */
function splitsBoth(delimiter: Delimiter, header: string, record: string): boolean {
  const [names, cells] = [header, record].map((line) => split(line, delimiter).cells);
  if (Number.isNaN(numberIn(cells[0])) || Math.min(names.length, cells.length) < 2) return false;
  const width = filledWidth(names);
  return delimiter !== "\t" || (fits(cells, width, delimiter) && !names.slice(1, width).includes(""));
}

function* linesOf(text: string): Generator<string, undefined> {
  for (const [line] of text.replace(/^\uFEFF/, "").matchAll(/[^\r\n]+/g)) {
    if (!/^(?:[ ,\t]*$|[ \t]*#)/.test(line)) yield line;
  }
}

/** Undefined where the runtime refuses the whole file. */
export function readAsRuntime(text: string, wanted: readonly string[]): RuntimeReading | undefined {
  const [header, first] = linesOf(text);
  if (first === undefined) return undefined;
  const delimiter = (["\t", ","] as const).find((each) => splitsBoth(each, header, first)) ?? " ";
  const names = split(header, delimiter).cells;
  // Fortran compares texts without their trailing blanks.
  const bare = names.map((name) => name.trimEnd());
  const width = delimiter === "\t" ? filledWidth(names) : names.length;
  const columns = wanted
    .map((name) => ({ name, place: bare.indexOf(name.trimEnd(), 1), values: [] as number[] }))
    .filter(({ place }) => place > 0 && bare.lastIndexOf(bare[place]) === place);

  const times: number[] = [];
  let areDates = true;
  const records = linesOf(text);
  records.next();
  for (const record of records) {
    let { cells, startsQuoted } = split(record, delimiter);
    if (!fits(cells, width, delimiter)) {
      ({ cells, startsQuoted } = split(record, " "));
      if (!fits(cells, width, " ")) return undefined;
    }
    const time = numberIn(cells[0]);
    const isLater = Math.abs(time) <= MAX_TIME && !(time <= times[times.length - 1]);
    if (!isLater || (startsQuoted && names[0] === "")) return undefined;
    areDates &&= PACKED_DATE.test(cells[0]);
    times.push(time);
    for (const { place, values } of columns) values.push(numberIn(cells[place]));
  }
  const areRowNumbers = times.every((time, i) => time === i || time === i + 1);
  if (times.length < 2 || areDates || (areRowNumbers && names[0] === "" && filledWidth(names) > 2)) return undefined;
  const faultless = columns.filter(({ values }) => !values.includes(NaN));
  return { timeName: names[0], times, columns: new Map(faultless.map(({ name, values }) => [name, values])) };
}
