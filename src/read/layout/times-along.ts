// Times and months that stand along a header, rather than down a column.

import { monthOf } from "../../frames/stamps.js";
import { pass, say } from "../../message.js";
import { type CellRules, kindOf, type SampleRow } from "../cells/kinds.js";
import { isTimeName } from "../cells/name-clues.js";
import { parseNumber } from "../cells/number-text.js";
import { countSteps, isSteady } from "../time/evidence.js";
import type { Advice } from "../trial.js";

/** A number, perhaps after letters as in "X1960" and "day 3", or before a code as in "1960 [YR1960]". */
const NUMBERED = /^(\p{L}{0,12}[ _]?)([-\d.,]+(?:e[-+]?\d+)?)(?: \[\w+\])?$/u;

/** The text of each time among some names, by its index: the dates, or else the most numbers that move one way. */
export function timesAlong(names: readonly string[], rules: CellRules): Map<number, string> {
  const dates = new Map<number, string>();
  const numbered = new Map<string, Map<number, string>>();
  names.forEach((name, index) => {
    // R puts an X before a name that starts with a digit.
    const bare = name.replace(/^X(?=\d)/, "");
    if (["date", "time"].includes(kindOf(bare, rules))) dates.set(index, bare);
    const [, prefix, number] = NUMBERED.exec(name) ?? [];
    if (!number || Number.isNaN(parseNumber(number))) return;
    numbered.set(prefix, (numbered.get(prefix) ?? new Map()).set(index, number));
  });
  const moves = (times: Map<number, string>) =>
    isSteady(countSteps([...times.values()].map((time) => parseNumber(time))));
  if (dates.size > 1) return dates;
  return [...numbered.values()].filter(moves).reduce((most, each) => (each.size > most.size ? each : most), dates);
}

/** The indexes of January to December among some names, which may be the months' numbers. */
export function monthsAlong(names: readonly string[]): number[] | undefined {
  if (names.length < 12) return undefined;
  const numberIn = (name: string) => Number(/^(?:[mx]|month[ _]?)?(\d\d?)$/i.exec(name)?.[1]);
  for (const monthIn of [(name: string) => monthOf(name.replace(/\.$/, "")), numberIn]) {
    const months = names.map(monthIn);
    const indexes = Array.from({ length: 12 }, (_, i) => months.indexOf(i + 1));
    if (!indexes.includes(-1)) return indexes;
  }
  return undefined;
}

/** Whether a row has a number under any of some times. */
export function hasNumbersUnder({ kinds }: SampleRow, times: Map<number, string>): boolean {
  return kinds.some((kind, index) => kind === "number" && times.has(index));
}

const ACROSS_MONTHS: Advice = {
  options: { across: "months" },
  words: say`each row seems to be a year of twelve months; to read them as one series, ${pass("across", "months")}`,
};
const ACROSS_TIME: Advice = {
  options: { across: "time" },
  words: say`the times seem to run along the header; to read each row as a series, ${pass("across", "time")}`,
};

/** The remedy for a file whose top rows look as if it needs option across. `data` is one of its rows. */
export function suggestAcross(
  top: readonly (readonly string[])[],
  data: SampleRow,
  rules: CellRules,
): Advice | undefined {
  for (const names of top) {
    const months = monthsAlong(names);
    if (months && (monthOf(names[months[0]].slice(0, 3)) === 1 || /^(?:year|yr)$/i.test(names[months[0] - 1])))
      return ACROSS_MONTHS;
    const times = timesAlong(names, rules);
    if (times.size < 2 || !hasNumbersUnder(data, times) || data.kinds.includes("date")) continue;
    const texts = [...times.values()];
    const isNamed = isTimeName(names[0]);
    const isYears = texts.every(
      (text, i) => /^(?:1[89]|2[01])\d\d$/.test(text) && (i < 2 || +text - +texts[i - 1] <= 10),
    );
    const isDates = kindOf(texts[0], rules) === "date";
    if (data.kinds[0] === "word" ? isNamed || isYears || isDates : !isNamed && (isDates || (isYears && times.size > 2)))
      return ACROSS_TIME;
  }
  return undefined;
}

/** The same for a file with no header, whose rows are a year and twelve numbers, perhaps with their total. */
export function suggestMonths(rows: readonly SampleRow[]): Advice | undefined {
  const isYear = ({ cells }: SampleRow, i: number) =>
    /^(?:1[6-9]|2[01])\d\d$/.test(cells[0]) && +cells[0] === +rows[0].cells[0] + i;
  return rows.length > 1 && [13, 14].includes(rows[0].cells.length) && rows.every(isYear) ? ACROSS_MONTHS : undefined;
}
