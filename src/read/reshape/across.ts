// Option across: gives each cell under a time or a month a record of its own, which option pivot then spreads out.

import { ForcingsError, show, showList } from "../../errors.js";
import { parseStamp } from "../../frames/stamps.js";
import { option, type Phrase, say } from "../../message.js";
import { withKinds } from "../cells/kinds.js";
import { isTimeName } from "../cells/name-clues.js";
import { parseNumber } from "../cells/number-text.js";
import { monthsAlong, timesAlong } from "../layout/times-along.js";
import type { ReadSettings } from "../read-options.js";
import { type Cell, columnNamed, type Records } from "../records.js";
import { badCell, badFile } from "../source.js";
import { Evidence } from "../time/evidence.js";
import { NO_YEAR } from "../time/stamp-making.js";
import { formatReader } from "../time/time-format.js";
import { hasShortYears, roleOf } from "../time/time-parts.js";
import { nameOfKey } from "./pivot.js";

const VALUE = "value";
const MOST_SAMPLE_TIMES = 2000;

/** Records with one value each, and the settings by which to read them. */
interface Melted {
  records: Records;
  settings: ReadSettings;
}

/** How a row falls apart. */
interface Melting {
  timeName: string;
  keyNames: readonly string[];
  /** How the times are written. */
  timeFormat: string | undefined;
  readStamp: ReadSettings["readStamp"];
  /** The columns of values. */
  indexes: number[];
  /** The other columns that are used. */
  used: number[];
  /** Starts a pass over the rows. What it gives tells the keys of a row, and the time of each of its values. */
  open(): (cells: readonly string[], line: number) => { keys: string[]; times: readonly string[] };
}

/** Records whose times run along the header, as records whose times run down. */
export function melted(records: Records, settings: ReadSettings, notes: Phrase[]): Melted {
  const evidence = new Evidence(records, settings);
  const keys = settings.pivot.map((name) => columnNamed(records.heading, name, say`for ${option("pivot")}`));
  const melting = settings.across === "time" ? acrossTime(evidence, keys, notes) : acrossMonths(evidence, keys, notes);
  const { timeName, keyNames, timeFormat, readStamp, indexes, used } = melting;
  const taken = new Set([...indexes, ...used]);
  const others = evidence.candidates.filter((i) => !taken.has(i)).map((i) => evidence.names[i]);
  if (others.length > 0) notes.push(say`under ${option("across")}, these columns were left out: ${showList(others)}`);

  const names = [timeName, VALUE, ...keyNames];
  const [{ cells, line }] = records.sample;
  const sample = melting.open()(cells, line).times.slice(0, MOST_SAMPLE_TIMES);
  return {
    settings: {
      ...settings,
      timeColumn: [timeName],
      timeFormat,
      readStamp,
      pivot: keyNames,
      where: undefined,
    },
    records: {
      heading: { names, isNamed: names.map(() => true), firstColumn: 0, leastWidth: names.length },
      sample: sample.map((time) => withKinds({ line, text: "", cells: [time] }, settings)),
      capacity: records.capacity * indexes.length,
      delimiter: records.delimiter,
      captionOf: () => "",
      read(_, take) {
        const split = melting.open();
        records.read(used, ({ cells, line, text }) => {
          const { keys, times } = split(cells as string[], line);
          const row = { line, text, cells: ["", "", ...keys] as Cell[] };
          for (let i = 0; i < indexes.length; i++) {
            row.cells[0] = times[i];
            row.cells[1] = cells[indexes[i]];
            take(row);
          }
        });
      },
    },
  };
}

function acrossTime(evidence: Evidence, keys: number[], notes: Phrase[]): Melting {
  const { names, settings } = evidence;
  if (settings.timeColumn !== undefined)
    throw new ForcingsError(
      "bad-option",
      say`with ${option("across", "time")} the header holds the times; leave out ${option("timeColumn")}`,
    );
  const along = timesAlong(names, settings);
  if (along.size === 0)
    throw badFile(
      say`the names ${showList(names)} are no times; check ${option("across")} and ${option("timeFormat")}`,
    );
  const hasWords = (index: number) => evidence.rows.some(({ kinds }) => kinds[index] === "word");
  const isLabel = (index: number) => !along.has(index) && (hasWords(index) || evidence.cells(index).length === 0);
  const labels = keys.length > 0 ? keys : [...names.keys()].filter(isLabel);
  const times = [...along.values()];
  return {
    timeName: isTimeName(names[0]) && !along.has(0) ? names[0] : "time",
    keyNames: ["series"],
    timeFormat: settings.timeFormat,
    readStamp: settings.readStamp,
    indexes: [...along.keys()],
    used: labels,
    open() {
      const counts = new Map<string, number>();
      let hasNoted = false;
      return (cells) => {
        const given = nameOfKey(labels.map((i) => cells[i] ?? "")) || VALUE;
        let name = given;
        while (counts.has(name)) {
          name = `${given}.${counts.get(given)}`;
          counts.set(given, (counts.get(given) as number) + 1);
        }
        counts.set(name, 1);
        if (name !== given && !hasNoted) {
          hasNoted = true;
          notes.push(
            say`rows share the name ${show(given)}, so one is now ${show(name)}; ${option("pivot")} chooses the columns that name them`,
          );
        }
        return { keys: [name], times };
      };
    },
  };
}

/** A pivot table may sort its months by name, which is the only order that has August between April and May. */
function isAlphabetical(months: readonly number[]): boolean {
  const [april, may, august] = [months[3], months[4], months[7]];
  return april < august && august < may;
}

function acrossMonths(evidence: Evidence, keys: number[], notes: Phrase[]): Melting {
  const { names, candidates, settings, records } = evidence;
  let months = monthsAlong(names);
  const isMonth = (index: number) => months?.includes(index);
  const { timeColumn } = settings;
  const year =
    timeColumn === undefined
      ? (candidates.find((i) => roleOf(names[i]) === "year") ??
        candidates.find((i) => !isMonth(i) && evidence.counts(i, 1000, 2999)))
      : columnNamed(records.heading, [timeColumn].flat()[0], "to take the year from");
  if (year === undefined && !(months && settings.year))
    throw badFile(
      say`${option("across", "months")} finds no column of years; name it with ${option("timeColumn")}, or set ${option("year")}`,
    );
  if (!months) {
    const after = candidates.filter((i) => i > (year as number) && !evidence.holds(i, "word"));
    // With more than one to spare, for the year's total, it is unclear which twelve are meant.
    const isSpareADay = after.length === 13 && evidence.counts(after[0], 1, 31) && !evidence.counts(after[1], 1, 31);
    if (after.length < 12 || after.length > 13 || isSpareADay)
      throw badFile(
        say`${option("across", "months")} needs the names of twelve months, or twelve columns after the year, but the names are ${showList(names)}`,
      );
    months = after.slice(0, 12);
    notes.push(`the twelve columns from ${show(names[months[0]])} on were taken for January to December`);
  } else if (months[0] > months[11] && !isAlphabetical(months)) {
    notes.push(
      "the months do not start with January, yet each was put in the year that its row names; check that this is so",
    );
  }
  const isShort = year !== undefined && hasShortYears(evidence, year);
  // Two digits stay as they are, since only the whole column tells their century.
  const timeFormat = isShort ? "%y-%m-%d" : undefined;
  const timesOf = (cell: string, line: number) => {
    if (settings.markers.has(cell)) return Array(12).fill("");
    const number = parseNumber(cell);
    if (!Number.isInteger(number) || number < 0 || number > (isShort ? 99 : 9999))
      throw badCell(
        { line, cell },
        names[year as number],
        say`is not a year; correct it, or check ${option("timeColumn")}`,
      );
    return Array.from(
      { length: 12 },
      (_, i) => `${String(number).padStart(isShort ? 2 : 4, "0")}-${String(i + 1).padStart(2, "0")}-01`,
    );
  };
  return {
    timeName: year === undefined ? "time" : names[year],
    // The keys' own names could be "value".
    keyNames: keys.map((_, i) => `key ${i + 1}`),
    timeFormat,
    readStamp: timeFormat ? formatReader(timeFormat, false) : parseStamp,
    indexes: months,
    used: [...keys, ...(year === undefined ? [] : [year])],
    open: () => (cells, line) => ({
      keys: keys.map((i) => cells[i]),
      times: timesOf(year === undefined ? String(NO_YEAR) : cells[year], line),
    }),
  };
}
