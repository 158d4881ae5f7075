import { parseNumber } from "./numbers.js";
import { isLabel, type Shape } from "./shape.js";
import { collapses, splitLines } from "./split.js";

const TIME_WORD =
  /(?<!\p{L})(?:date\p{L}*|time\p{L}*|datum|zeit\p{L}*|fecha|temps|tiempo|tijd|days?|tag|doy|years?|yr|yy\p{L}*|jahr|months?|hours?)(?!\p{L})|^t$/iu;

/** Whether a name speaks of time. */
export function isTimeName(name = ""): boolean {
  return TIME_WORD.test(name.slice(0, 200).replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2"));
}

const UNIT =
  /^(?:[[(].*|[^\s[(]*[/%°^²³].*|-+|\d+\p{L}|(?:yy|dd|mm|hh)[-.:].*|deg.*|units?|[kcmµu]?[mgsl]|[hk]?pa|mbar|m?v|pp[mbt]|[cfkdh]|min|sec(?:ond)?s?|hours|days|celsius|kelvin|met(?:er|re)s?|percent|volts?|cfs|utc)$/iu;

/** How much some cells look like the names of columns, rather than a title, units or groups. */
export function nameScore(names: readonly string[], key: number): number {
  const isName = (name: string) => name !== "" && !isLabel(name) && Number.isNaN(parseNumber(name));
  const distinct = [...new Set(names)].filter(isName);
  const units = distinct.filter((name) => UNIT.test(name.slice(0, 40))).length;
  return (distinct.length - units / 2) / names.length + (isTimeName(names[key]) ? 0.6 : 0);
}

/** The names in a line, one for each column. */
export interface Names {
  names: string[];
  /** Whether the line was one name short, as R writes it above row names. The first name is then empty. */
  isShort: boolean;
}

/** The ways to split a line of names, which may be marked as a comment and may have blanks within names. */
function splittings(text: string, delimiter: string): string[][] {
  const bare = text.replace(/^ *(?:#+|!|%(?!\p{L})|\/\/)(?![,;|]) */u, "");
  const ways = splitLines([bare, text], delimiter).slice(0, /^ *#[,;|\t]/.test(text) ? 2 : 1);
  if (/^ *#\t/.test(text)) ways.reverse();
  if (!collapses(delimiter)) return ways;
  const withUnits = bare.match(/[^\s[(]+(?: ?[[(][^\])]{0,40}[\])])?/g) ?? [];
  const aligned = bare.trim().split(/\s{2,}|\t/);
  return /\s[[(]/.test(bare) && !bare.includes('"') ? [aligned, withUnits] : [...ways, aligned];
}

/** The number of cells up to the last that is not empty. */
export function filledWidth(cells: readonly string[]): number {
  let width = cells.length;
  while (width > 0 && cells[width - 1] === "") width--;
  return width;
}

/** A line's names for data of the given shape, or null if it cannot be their header. */
export function namesIn(text: string, delimiter: string, shape: Shape, firstWidth: number): Names | null {
  // An array's size, as in "double table(24, 2)".
  if (/^\s*\w+\s+\w+\(\d+, *\d+\)/.test(text)) return null;
  // A spreadsheet pads a title with empty cells.
  const ways = splittings(text, delimiter).filter((names) => filledWidth(names) > 1 || shape.width === 1);
  const filled = shape.rows.reduce((most, row) => Math.max(most, filledWidth(row.cells)), 0);
  const fits = (names: string[]) => names.length >= filled && filledWidth(names) <= shape.width;
  const exact = ways.find(fits) ?? ways.find((names) => names.length === firstWidth);
  if (exact) return { names: exact, isShort: false };

  const { key } = shape;
  const isStampSplit = collapses(delimiter) && shape.keyKind === "date" && shape.rows[0].kinds[key + 1] === "time";
  for (const names of ways) {
    if (!fits(["", ...names])) continue;
    if (isStampSplit) return { names: [...names.slice(0, key + 1), "", ...names.slice(key + 1)], isShort: false };
    const canBeRowNames = shape.rows[0].kinds[0] === "date" ? !isTimeName(names[0]) : hasRowNames(shape);
    if (canBeRowNames) return { names: ["", ...names], isShort: true };
  }
  return null;
}

/** Whether the first cells could be R's row names: all different, and each a word or a count from 1. */
export function hasRowNames({ rows }: Shape, lowest = 1): boolean {
  const isRowName = (cell: string) => /^\d{1,7}$/.test(cell) && +cell >= lowest;
  const isDistinct = new Set(rows.map((row) => row.cells[0])).size === rows.length;
  const isQuoted = (text: string) => text[0] === '"' && !text.endsWith('"');
  return (
    isDistinct &&
    rows.every(
      ({ cells, kinds, text }) =>
        kinds[0] === "word" || isRowName(cells[0]) || (kinds[0] === "number" && isQuoted(text)),
    )
  );
}

/** Names fit for use: on one line, V1, V2, … where there is none, and with .1, .2, … where one is repeated. */
export function uniqueNames(names: readonly string[], onRename: (from: string, to: string) => void): string[] {
  const tidy = names.map(
    (name, i) =>
      name
        .replace(/^'(.*)'$/, "$1")
        .replace(/\r?\n/g, " ")
        .normalize() || `V${i + 1}`,
  );
  const taken = new Set(tidy);
  const lastSuffix = new Map<string, number>();
  return tidy.map((name) => {
    let suffix = lastSuffix.get(name);
    if (suffix === undefined) {
      lastSuffix.set(name, 0);
      return name;
    }
    do suffix++;
    while (taken.has(`${name}.${suffix}`));
    lastSuffix.set(name, suffix);
    onRename(name, `${name}.${suffix}`);
    return `${name}.${suffix}`;
  });
}
