import { show } from "../../errors.js";
import { type Phrase, pass, remedyFor, say } from "../../message.js";

import { counted } from "../source.js";
import type { NumberColumn } from "./number-column.js";
import type { Markers } from "./number-text.js";

/** With either sign: runs of nines, the overrange of loggers, the ends of 16-bit integers, and huge fill values. */
const SENTINEL = /^(?:99+(?:\.9+)?|[67]999|8888+|3276[78]|65535|(?:1|9\.9\d*|3\.40\d*)e\+3[0-8]|10{20})$/;

/** A quick test that every sentinel passes, as few values are worth turning into text. */
function mayBeSentinel(size: number): boolean {
  if (!(size >= 99)) return false;
  const lastDigits = size - 100 * Math.floor(size / 100);
  const isNines = lastDigits === 99 || lastDigits > 99.89;
  return size >= 1e20 || isNines || lastDigits === 88 || size === 32767 || size === 32768 || size === 65535;
}

/** Sets the user's markers to NaN, and notes values that look like markers which the user has not named. */
export function screenMarkers(
  values: Float64Array,
  markers: ReadonlySet<number>,
  subject: string,
  place: "row" | "cell",
  notes: Phrase[],
): void {
  const counts = new Map<number, number>();
  const hasMarkers = markers.size > 0;
  let least = Infinity;
  let greatest = -Infinity;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    const size = Math.abs(value);
    // Among the other values, a sentinel gets no note.
    if (!hasMarkers && value > least && value < greatest) continue;
    if (hasMarkers && markers.has(value)) values[i] = NaN;
    else if (mayBeSentinel(size) && SENTINEL.test(size.toString())) counts.set(value, (counts.get(value) ?? 0) + 1);
    else if (size < Infinity) {
      if (value < least) least = value;
      if (value > greatest) greatest = value;
    }
  }
  for (const [value, count] of counts) {
    // 99 % and 999.9 hPa are measurements, unless they stand far from all others, or there are no others.
    const ceiling = value < 1000 ? 2 * Math.abs(greatest) : greatest;
    if (least <= greatest && (value > 0 ? value <= ceiling : value > least)) continue;
    notes.push(
      say`${subject} has ${value} in ${counted(count, place)}, which may mark a missing value; if it does, ${pass("missingValues", [value])}`,
    );
  }
}

/** Screens a column for markers, and notes its first infinite value. */
export function screen(column: NumberColumn, values: Float64Array, markers: Markers, notes: Phrase[]): Float64Array {
  const { name, firstInfinite } = column;
  screenMarkers(values, markers.numbers, `column ${show(name)}`, "row", notes);
  if (firstInfinite) {
    const remedy = say`if it marks a missing value, ${pass("missingValues", [firstInfinite.cell])}`;
    const note = say`column ${show(name)} has an infinite value in line ${firstInfinite.line} of the file; ${remedy}`;
    notes.push(remedyFor("infinity", note, name));
  }
  return values;
}
