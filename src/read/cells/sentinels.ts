import { show } from "../../errors.js";
import { type Phrase, remedyFor, say } from "../../message.js";
import type { ReadSettings } from "../read-options.js";
import { counted } from "../source.js";
import type { ColumnNotes } from "./column-notes.js";
import type { NumberColumn } from "./number-column.js";
import { passMissing } from "./stray-cells.js";

/** With either sign: runs of nines, the overrange of loggers, the ends of 16-bit integers, and huge fill values. */
const SENTINEL = /^(?:99+(?:\.9+)?|[67]999|8888+|3276[78]|65535|(?:1|9\.9\d*|3\.40\d*)e\+3[0-8]|10{20})$/;

/** A quick test that every sentinel passes, as few values are worth turning into text. */
function mayBeSentinel(size: number): boolean {
  if (!(size >= 99)) return false;
  const lastDigits = size - 100 * Math.floor(size / 100);
  const isNines = lastDigits === 99 || lastDigits > 99.89;
  return size >= 1e20 || isNines || lastDigits === 88 || size === 32767 || size === 32768 || size === 65535;
}

function nextBeyond(values: Float64Array, from: number, least: number, greatest: number): number {
  let i = from;
  while (i < values.length && !(values[i] < least || values[i] > greatest)) i++;
  return i;
}

/** Sets the user's markers to NaN. Gives a note for each value that looks like a marker which the user has not named. */
export function screenMarkers(
  values: Float64Array,
  settings: ReadSettings,
  subject: string,
  place: "row" | "cell",
  markers: ReadonlySet<number> = settings.markers.numbers,
): Map<number, Phrase> {
  const notes = new Map<number, Phrase>();
  const counts = new Map<number, number>();
  let least = Infinity;
  let greatest = -Infinity;
  if (markers.size > 0) for (let i = 0; i < values.length; i++) if (markers.has(values[i])) values[i] = NaN;
  // Among the other values a sentinel gets no note, so only those beyond the range so far need a look.
  for (
    let i = nextBeyond(values, 0, least, greatest);
    i < values.length;
    i = nextBeyond(values, i + 1, least, greatest)
  ) {
    const value = values[i];
    const size = Math.abs(value);
    if (mayBeSentinel(size) && SENTINEL.test(size.toString())) counts.set(value, (counts.get(value) ?? 0) + 1);
    else if (size < Infinity) {
      if (value < least) least = value;
      if (value > greatest) greatest = value;
    }
  }
  for (const [value, count] of counts) {
    // 99 % and 999.9 hPa are measurements, unless they stand far from all others, or there are no others.
    const ceiling = value < 1000 ? 2 * Math.abs(greatest) : greatest;
    if (least <= greatest && (value > 0 ? value <= ceiling : value > least)) continue;
    const remedy = say`if it does, ${passMissing([value], settings)}`;
    notes.set(
      value,
      say`${subject} has ${value} in ${counted(count, place)}, which may mark a missing value; ${remedy}`,
    );
  }
  return notes;
}

/** Screens a column for markers, and notes its first infinite value. */
export function screen(
  column: NumberColumn,
  values: Float64Array,
  settings: ReadSettings,
  notes: ColumnNotes,
): Float64Array {
  const { name, firstInfinite } = column;
  for (const [value, note] of screenMarkers(values, settings, `column ${show(name)}`, "row"))
    notes.add(`sentinel ${value}`, name, note);
  if (firstInfinite) {
    const remedy = say`if it marks a missing value, ${passMissing([firstInfinite.cell], settings)}`;
    const note = say`column ${show(name)} has an infinite value in line ${firstInfinite.line} of the file; ${remedy}`;
    notes.add(`infinity ${firstInfinite.cell}`, name, remedyFor("infinity", note, name));
  }
  return values;
}
