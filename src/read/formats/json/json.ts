// Which table of a parsed value is read, and its cells as typed columns or as a sheet.
import { ForcingsError, show, showList } from "../../../errors.js";
import { parseStamp } from "../../../frames/stamps.js";
import { option, type Phrase, say } from "../../../message.js";
import type { TypedColumn } from "../../cells/typed-columns.js";
import type { Sheet } from "../../raw/sheet-table.js";
import type { ReadSettings } from "../../read-options.js";
import { badFile } from "../../source.js";
import type { JsonColumn } from "./fields.js";
import { type JsonNode, type JsonTable, tablesIn } from "./tables.js";
import { cellOf, firstOf, isDate, isList, isRecord, isScalar, isTimeKey, type JsonRecord } from "./values.js";

/** A table's cells. `subject` names it in errors, unless it is the whole of the JSON. */
type JsonCells = { subject?: string } & ({ columns: TypedColumn[] } | { sheet: Sheet; header?: boolean });

const MOST_PATHS_LISTED = 10;
const SHAPES = "a table is a list of records, a record of lists of one length, or a list of rows";

/** The table at option path, or else the one with most cells. */
export function cellsOfJson(root: unknown, settings: ReadSettings, notes: Phrase[]): JsonCells {
  const table = chooseTable(root, settings.path, notes);
  const subject = table.path.length > 0 ? `the table at ${show(table.path.join("."))}` : undefined;
  const cells = table.read(Infinity);
  const times = "sheet" in cells ? (cells.sheet.at(-1) ?? []) : cells.columns.map(({ values }) => firstOf(values));
  if (settings.timeZone === undefined) noteZone(root, times, notes);
  if ("sheet" in cells) {
    // In text, a first row with a gap may be names. JSON would write names as strings.
    const mayBeNames = settings.across || cells.sheet[0].some((cell) => typeof cell === "string" && cell !== "");
    return { subject, sheet: cells.sheet, header: settings.header ?? (mayBeNames ? undefined : false) };
  }
  notes.push(...cells.notes);
  const seeksTime = settings.timeStart === undefined && settings.timeColumn === undefined;
  return { subject, columns: (seeksTime ? withTimeFirst(cells.columns) : cells.columns).map(typed) };
}

function chooseTable(root: unknown, wanted: string | undefined, notes: Phrase[]): JsonTable {
  const node = follow(root, wanted ?? "");
  const { path } = node;
  const tables = ranked(tablesIn(node));
  const named = !wanted ? undefined : tables.find((table) => table.path.length === path.length);
  if (named) return named;
  const [best, ...rest] = tables;
  if (!best && path.length > 0) throw badPath(root, `the JSON has no table at ${show(wanted)}`);
  if (!best) throw badFile(`the JSON has no table${showStart(root)}; ${SHAPES}`);
  const isPartOfBest = (table: JsonTable) => !table.isSeries && best.path.every((key, i) => table.path[i] === key);
  const others = rest.filter((table) => isWorthNaming(table) && !isPartOfBest(table));
  const read = best.path.length > 0 ? `read the table at ${show(best.path.join("."))}` : "read the outermost table";
  if (others.length > 0) notes.push(say`${read}; for another, set ${option("path")} to one of ${showPaths(others)}`);
  else if (best.path.length > 0) notes.push(read);
  return best;
}

/** Those with most cells first. One row is seldom a series, however much it tells of a station. */
function ranked(tables: readonly JsonTable[]): JsonTable[] {
  const filled = tables.filter(({ width }) => width > 0);
  return filled.sort((a, b) => +(b.rows > 1) - +(a.rows > 1) || b.rows * b.width - a.rows * a.width);
}

const isWorthNaming = ({ rows, width, path }: JsonTable) => rows > 1 && width > 1 && path.length > 0;

function showPaths(tables: readonly JsonTable[]): string {
  const paths = [...new Set(tables.map(({ path }) => path.join(".")))];
  return showList(paths.slice(0, MOST_PATHS_LISTED)) + (paths.length > MOST_PATHS_LISTED ? " and more" : "");
}

/** A service that refuses a request says why in its answer. */
function showStart(root: unknown): string {
  const fields = isRecord(root) ? Object.entries(root).slice(0, 4) : [];
  return fields.length > 0 ? ` (${fields.map(([key, value]) => `${show(key)} is ${show(value)}`).join(", ")})` : "";
}

function badPath(root: unknown, fault: string): Error {
  const [best, ...rest] = ranked(tablesIn({ value: root, path: [] }));
  let remedy: Phrase = best ? say`leave out ${option("path")}` : SHAPES;
  if (best?.path.length > 0)
    remedy = say`set ${option("path")} to one of ${showPaths([best, ...rest.filter(isWorthNaming)])}`;
  return new ForcingsError("bad-option", say`${fault}; ${remedy}`);
}

/** The value at a path. A key may hold dots itself. */
function follow(root: unknown, wanted: string): JsonNode {
  let [node, holder]: [unknown, JsonRecord?] = [root];
  const path: string[] = [];
  for (const parts = wanted === "" ? [] : wanted.split("."); parts.length > 0; ) {
    const keyOf = (count: number) => parts.slice(0, count).join(".");
    let count = isScalar(node) ? 0 : parts.length;
    while (count > 0 && !Object.hasOwn(node as object, keyOf(count))) count--;
    if (count === 0) throw badPath(root, `the JSON has nothing at ${show([...path, parts[0]].join("."))}`);
    const key = parts.splice(0, count).join(".");
    [node, holder] = [(node as JsonRecord)[key], isRecord(node) ? node : undefined];
    path.push(key);
  }
  return { value: node, path, holder };
}

/** The order of a record's fields means nothing, whereas a time in plain numbers is sought in the first columns. */
function withTimeFirst(columns: readonly JsonColumn[]): readonly JsonColumn[] {
  const dated = columns.filter(({ values }) => isDate(firstOf(values)));
  if (dated.length > 0) {
    const best = dated.reduce((sofar, each) => (isBetterTime(each, sofar) ? each : sofar));
    const passedOver = dated.slice(0, dated.indexOf(best));
    return [...columns.filter((column) => !passedOver.includes(column)), ...passedOver];
  }
  const isCalledTime = ({ name }: JsonColumn) => name.split(".").slice(-2).some(isTimeKey);
  const start = columns.indexOf(
    (columns.find(({ name }) => isTimeKey(name)) ?? columns.find(isCalledTime)) as JsonColumn,
  );
  if (start <= 0) return columns;
  // Parts of a time, such as a year and a month, stay side by side.
  let end = start + 1;
  while (end < columns.length && isCalledTime(columns[end])) end++;
  return [...columns.slice(start, end), ...columns.slice(0, start), ...columns.slice(end)];
}

/** Of two fields of dates, "time" is better than "sunrise", and "dateTime" than the "date" that it starts with. */
function isBetterTime(rival: JsonColumn, first: JsonColumn): boolean {
  const isPlain = ({ name }: JsonColumn) => isTimeKey(name.slice(name.lastIndexOf(".") + 1));
  if (!isPlain(rival) || new Set(rival.values).size < new Set(first.values).size) return false;
  const [fine, coarse] = [rival, first].map(({ values }) => String(cellOf(firstOf(values))));
  return !isPlain(first) || (fine !== coarse && fine.startsWith(coarse));
}

function typed({ name, values }: JsonColumn): TypedColumn {
  const numbers = new Float64Array(values.length);
  for (let i = 0; i < numbers.length; i++) {
    const cell = cellOf(values[i]);
    if (typeof cell === "number" || cell === "") numbers[i] = cell === "" ? NaN : cell;
    else return { name, kind: "text", values: Array.from(values, (value) => String(cellOf(value))) };
  }
  return { name, kind: "number", values: numbers };
}

const ZONE_KEY = /time[ _]?(?:zone|standard)|^tz(?:_?id)?$|utc_?offset/i;

/** The fields near the top that name a zone other than UTC. */
function zonesIn(node: unknown, levels: number): string[] {
  if (levels === 0 || isScalar(node)) return [];
  if (isList(node)) return zonesIn(node[0], levels - 1);
  return Object.entries(node as JsonRecord).flatMap(([key, value]) => {
    if (!isScalar(value)) return zonesIn(value, levels - 1);
    const isZone = ZONE_KEY.test(key) && !/^(?:(?:etc\/)?(?:utc|gmt)|z|0|\+00:?00|)$/i.test(String(cellOf(value)));
    return isZone ? `${show(key)} as ${show(value)}` : [];
  });
}

/** Services often give local times, and name their zone beside the table. */
function noteZone(root: unknown, cells: readonly unknown[], notes: Phrase[]): void {
  const date = cells.find(isDate);
  if (date === undefined || parseStamp(cellOf(date) as string)?.offset !== null) return;
  const zones = [...new Set(zonesIn(root, 3))].slice(0, 3);
  if (zones.length === 0) return;
  const fault = `the JSON gives ${zones.join(", ")}, but a date with no zone of its own is read as UTC`;
  notes.push(say`${fault}; if the dates are local, set ${option("timeZone")}`);
}
