import { show } from "../../errors.js";
import { counted } from "../source.js";

/** With either sign: runs of nines, the overrange of loggers, the ends of 16-bit integers, and huge fill values. */
const SENTINEL = /^(?:99+(?:\.9+)?|[67]999|8888+|3276[78]|65535|(?:1|9\.9\d*|3\.40\d*)e\+3[0-8]|10{20}|Infinity)$/;

/** A quick test that every sentinel passes, as few values are worth turning into text. */
function mayBeSentinel(size: number): boolean {
  if (!(size >= 99)) return false;
  const lastDigits = size - 100 * Math.floor(size / 100);
  return size >= 1e20 || lastDigits >= 99 || lastDigits === 88 || (size >= 32767 && size <= 32768) || size === 65535;
}

/** Sets the user's markers to NaN, and notes values that look like markers which the user has not named. */
export function screen(values: Float64Array, name: string, markers: ReadonlySet<number>, notes: string[]): void {
  const counts = new Map<number, number>();
  const hasMarkers = markers.size > 0;
  let least = Infinity;
  let greatest = -Infinity;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    const size = Math.abs(value);
    if (hasMarkers && markers.has(value)) values[i] = Number.NaN;
    else if (mayBeSentinel(size) && SENTINEL.test(size.toString())) counts.set(value, (counts.get(value) ?? 0) + 1);
    else {
      if (value < least) least = value;
      if (value > greatest) greatest = value;
    }
  }
  for (const [value, count] of counts) {
    // 99 % and 999.9 hPa are measurements, unless they stand far from all others.
    const ceiling = value < 1000 ? 2 * Math.abs(greatest) : greatest;
    if (value > 0 ? value <= ceiling : value > least) continue;
    const marker = Number.isFinite(value) ? value : show(String(value));
    notes.push(
      `column ${show(name)} has ${value} in ${counted(count, "row")}, which may mark a missing value; ` +
        `if it does, pass missingValues: [${marker}]`,
    );
  }
}

/** Notes a time column that was read by the rules, but perhaps not as its owner means it. */
export function screenTime(times: Float64Array, name: string, isDated: boolean, notes: string[]): void {
  const column = `column ${show(name)}`;
  let [rises, repeats, falls] = [0, 0, 0];
  for (let i = 1; i < times.length; i++) {
    if (times[i] > times[i - 1]) rises++;
    else if (times[i] < times[i - 1]) falls++;
    else repeats++;
  }
  const isYears = !isDated && /^(?:year|yr|yy|jahr)/i.test(name) && repeats > 0;
  // A few repeats are jumps, and times that only fall are a file with its newest row first.
  if (!isYears && (repeats > rises + falls || (rises > 0 && falls > 0))) {
    const fault = rises > 0 && falls > 0 ? `goes back ${counted(falls, "time")}` : "repeats in most rows";
    notes.push(`the time in ${column} ${fault}; if it is not the time, or only a part of it, set option timeColumn`);
  }
  if (isDated) {
    const zone = /(?:GMT|UTC) ?[-+]0?[1-9][\d:]*/i.exec(name);
    if (zone) notes.push(`${column} names the zone ${zone[0]}, but a date with no zone of its own is read as UTC`);
  } else if (isYears) {
    notes.push(`${column} repeats its years; to join it with a month and day, list their names in option timeColumn`);
  } else if (/dat|time/i.test(name) && times.every((time) => time > 25_000 && time < 60_000)) {
    notes.push(`${column} may hold a spreadsheet's day numbers; they were kept as numbers and not read as dates`);
  }
}
