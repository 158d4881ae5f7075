// Option where: keeps the rows that have some values.

import { ForcingsError, show, showList } from "../../errors.js";
import { option, say } from "../../message.js";
import { parseNumber } from "../cells/number-text.js";
import type { ReadOptions } from "../read-options.js";
import { columnNamed, type DataRow, type Records, type TakePlain } from "../records.js";

const MOST_VALUES_LISTED = 30;

/** Digits that are no number: a zero leads them, or they are too many for a double to tell from their neighbours. */
const CODE = /^0\d|^\d{16}/;

/** One column's wanted value. It remembers what the column has, for the error if nothing matches. */
class Condition {
  hasMatched = false;
  readonly seen = new Set<string>();
  private readonly text: string | undefined;
  private number: number;

  constructor(
    readonly name: string,
    readonly index: number,
    readonly wanted: string | number,
  ) {
    this.text = typeof wanted === "string" ? wanted.trim().normalize() : undefined;
    this.number = typeof wanted === "number" ? wanted : NaN;
  }

  matches(cell: string): boolean {
    const isMatch = cell === this.text || (!Number.isNaN(this.number) && parseNumber(cell) === this.number);
    if (isMatch) this.hasMatched = true;
    else if (this.seen.size <= MOST_VALUES_LISTED) this.seen.add(cell);
    return isMatch;
  }

  /** Lets "2" match 2.0 where no cell has that text, as all is text in a shell. Tells whether that is worth a try. */
  loosen(): boolean {
    if (this.hasMatched || this.text === undefined || !Number.isNaN(this.number) || CODE.test(this.text)) return false;
    this.number = parseNumber(this.text);
    return !Number.isNaN(this.number);
  }
}

/** The records that meet every condition. */
export function keptWhere(records: Records, where: NonNullable<ReadOptions["where"]>): Records {
  const conditions = Object.entries(where).map(
    ([name, wanted]) => new Condition(name, columnNamed(records.heading, name, say`for ${option("where")}`), wanted),
  );
  const indexes = conditions.map(({ index }) => index);
  return {
    ...records,
    read(asText, take, takePlain) {
      let kept = 0;
      const matches = (cellAt: (index: number) => string) => {
        let isKept = true;
        for (const condition of conditions) isKept = condition.matches(cellAt(condition.index)) && isKept;
        if (isKept) kept++;
        return isKept;
      };
      const filter = (row: DataRow) => {
        if (matches((index) => row.cells[index] as string)) take(row);
      };
      const filterPlain: TakePlain = (rows, from, to) => {
        for (let row = from; row < to; row++) {
          const isKept = matches((index) => rows.cellAt(row * rows.width + index));
          if (isKept && takePlain?.(rows, row, row + 1) === row) return row;
        }
        return to;
      };
      const read = () => records.read([...asText, ...indexes], filter, takePlain && filterPlain);
      read();
      if (kept === 0 && conditions.filter((each) => each.loosen()).length > 0) read();
      if (kept === 0) throw noMatch(conditions, where);
    },
  };
}

function noMatch(conditions: readonly Condition[], where: NonNullable<ReadOptions["where"]>): Error {
  const unmet = conditions.filter(({ hasMatched }) => !hasMatched);
  const lists = (unmet.length > 0 ? unmet : conditions).map(({ name, seen, wanted, hasMatched }) => {
    const values = [...(hasMatched ? [String(wanted)] : []), ...seen];
    const more = values.length > MOST_VALUES_LISTED ? " and more" : "";
    return `column ${show(name)} has ${showList(values.slice(0, MOST_VALUES_LISTED))}${more}`;
  });
  const together = unmet.length > 0 ? "" : ", though each value occurs";
  return new ForcingsError(
    "bad-option",
    say`no row matches ${option("where", where)}${together}; ${lists.join(", and ")}`,
  );
}
