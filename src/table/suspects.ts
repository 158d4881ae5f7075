import { show } from "../errors.js";
import { counted } from "./source.js";

/** Nines, as in -99 or 9999.9; the overrange of loggers; the ends of 16-bit integers; huge fill values. */
function isSentinel(value: number): boolean {
  const size = Math.abs(value);
  if (size >= 1e20)
    return /^(?:1|9\.9+\d*|3\.40\d*)e\+(?:20|3[0-8])$|^Infinity$/.test(String(size === 1e20 ? "1e+20" : size));
  return /^(?:99+(?:\.9+)?|[67]999|8888+|3276[78]|65535)$/.test(String(size));
}

/** Sets the user's markers to NaN, and notes values that look like markers which the user has not named. */
export function screen(values: Float64Array, name: string, markers: ReadonlySet<number>, notes: string[]): void {
  if (markers.size > 0) {
    for (let i = 0; i < values.length; i++) if (markers.has(values[i])) values[i] = Number.NaN;
  }
  for (const sign of [-1, 1]) {
    const { extreme, count, next } = extremeOf(values, sign);
    if (count === 0 || !isSentinel(extreme)) continue;
    // 99 % and 999.9 hPa are measurements, unless they stand far from all others.
    const isPlausible = extreme > 0 && extreme < 1000 && !(next > -Infinity && next < extreme / 2);
    if (isPlausible) continue;
    const marker = Number.isFinite(extreme) ? extreme : show(String(extreme));
    notes.push(
      `column ${show(name)} has ${extreme} in ${counted(count, "row")}, which may mark a missing value; ` +
        `if it does, pass missingValues: [${marker}]`,
    );
  }
}

/** The greatest value (or the least, for a sign of -1), how often it occurs, and the one next to it. */
function extremeOf(values: Float64Array, sign: number): { extreme: number; count: number; next: number } {
  let top = -Infinity;
  let next = -Infinity;
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    const value = sign * values[i];
    if (value > top) {
      next = top;
      top = value;
      count = 1;
    } else if (value === top) count++;
    else if (value > next) next = value;
  }
  return {
    extreme: sign * top,
    count: sign * top > 0 === sign > 0 || (next === -Infinity && sign < 0) ? count : 0,
    next: sign * next,
  };
}
