// Finds the columns that tell series apart, in a table whose time repeats or goes back.
import { countSteps } from "./evidence.js";

/** A column that may hold keys. */
export interface KeyColumn {
  name: string;
  isText: boolean;
  keyAt(row: number): string | number;
}

/** So many rows around the first fault, and so many columns, are looked at. */
const WINDOW = 10_000;
const MOST_COLUMNS = 40;
const MOST_PAIRED = 6;

/** The one or two columns with the fewest keys under each of which the time moves one way. */
export function findKeys(allTimes: Float64Array, columns: readonly KeyColumn[]): KeyColumn[] | undefined {
  const { rises, falls } = countSteps(allTimes);
  const sign = falls > rises ? -1 : 1;
  const fault = allTimes.findIndex((time, i) => sign * (time - allTimes[i - 1]) <= 0);
  if (fault < 0) return undefined;
  const start = Math.max(0, fault - WINDOW / 2);
  const times = allTimes.slice(start, start + WINDOW).map((time) => sign * time);
  const keyed = (key: KeyColumn[], keyAt: (i: number) => string | number) => {
    const numbers = new Map<string | number, number>();
    const series = times.map((_, i) => {
      const each = keyAt(i);
      if (!numbers.has(each)) numbers.set(each, numbers.size);
      return numbers.get(each) as number;
    });
    return { key, series, size: numbers.size };
  };
  type Keyed = ReturnType<typeof keyed>;
  const fewestFirst = (all: Keyed[]) =>
    all.filter(({ size }) => size > 1 && size <= Math.ceil(times.length / 2)).sort((a, b) => a.size - b.size);
  const textFirst = columns.slice(0, MOST_COLUMNS).sort((a, b) => +b.isText - +a.isText);
  const singles = fewestFirst(textFirst.map((column) => keyed([column], (i) => column.keyAt(start + i))));
  const few = singles.slice(0, MOST_PAIRED);
  const pairs = few.flatMap((a, k) =>
    few.slice(k + 1).map((b) => keyed([...a.key, ...b.key], (i) => a.series[i] * b.size + b.series[i])),
  );
  const isKey = ({ key, series, size }: Keyed) =>
    separatesSeries(
      times,
      series,
      size,
      key.every(({ isText }) => isText),
    );
  return fewestFirst([...singles, ...pairs]).find(isKey)?.key;
}

/** Whether a column is a key. Any measurement tells tied rows apart, so it must also come in runs, or in turns at each time. */
function separatesSeries(times: Float64Array, series: Float64Array, size: number, isText: boolean): boolean {
  const latest = new Float64Array(size).fill(-Infinity);
  let [left, changes, carried] = [0, 0, 0];
  for (let i = 0; i < times.length; i++) {
    if (times[i] <= latest[series[i]]) left++;
    latest[series[i]] = times[i];
    if (i > 0 && series[i] !== series[i - 1]) changes++;
    else if (times[i] > times[i - 1]) carried++;
  }
  const { rises, repeats, falls } = countSteps(times);
  const faults = repeats + falls;
  if (left > faults / 20) return false;
  if (changes <= 2 * faults && falls > 0) return true;
  // A table of jumps also has two rows at each time, but there a value is carried on to the next time, and a key is not.
  const takesTurns = faults * 4 >= times.length && (isText || carried * 2 <= rises);
  return takesTurns && size <= (4 * times.length) / new Set(times).size;
}
