// A line of dashes in groups below the names, as NOAA and SQL clients print it, shows where each column stands.

/** Where a group of dashes, or a word, starts and ends in its line. */
type Span = readonly [start: number, end: number];

export type Ruler = readonly Span[];

const RULER = /^ *[-=]+(?: +[-=]+)+\s*$/;
/** A ruler is sought within so many characters, and is tried on so many lines below it. */
const REACH = 100_000;
const LINES_TRIED = 40;
/** The other lines may be a footer. */
const LEAST_FITTING = 0.75;
/** Numbers that would share a cell, or a number with its delimiter. */
const UNSPLIT = /^[-\d.]+ +[-\d.]+(?: |$)|\d[,;|](?: |$)/;

/** The first ruler from `offset` on to which the rows below it keep. Any other is an ornament. */
export function findRuler(text: string, offset: number): Ruler | undefined {
  const top = text.slice(offset, offset + REACH);
  if (!/[-=] +[-=]/.test(top)) return undefined;
  const lines = top.split("\n");
  for (const [i, line] of lines.entries()) {
    if (!RULER.test(line)) continue;
    const ruler = wordsIn(line);
    const rows = lines.slice(i + 1, i + 1 + LINES_TRIED).filter((each) => /\d/.test(each));
    if (rows.length > 0 && rows.filter((row) => keepsTo(row, ruler)).length >= LEAST_FITTING * rows.length)
      return ruler;
  }
  return undefined;
}

function wordsIn(line: string): Span[] {
  return [...line.matchAll(/\S+/g)].map(({ index, 0: word }) => [index, index + word.length]);
}

/** Negative where they lie apart. */
function overlapOf(a: Span, b: Span): number {
  return Math.min(a[1], b[1]) - Math.max(a[0], b[0]);
}

/** Whether each word of a row stands under just one group. */
function keepsTo(row: string, ruler: Ruler): boolean {
  const isUnderOne = (word: Span) => {
    const under = ruler.filter((group) => overlapOf(word, group) > 0).length;
    // A last column of remarks may run on past its dashes.
    return under === 1 || (word[0] >= ruler[ruler.length - 1][1] && /^\D/.test(row.slice(...word)));
  };
  const cells = splitAtRuler(row, ruler);
  const isSplit = cells.filter((cell) => cell !== "").length > 1 && !cells.some((cell) => UNSPLIT.test(cell));
  return isSplit && !row.includes("\t") && wordsIn(row).every(isUnderOne);
}

/** One cell for each group. A word goes whole to the group that it overlaps most, so no number is ever cut. */
export function splitAtRuler(line: string, ruler: Ruler): string[] {
  const cells = ruler.map(() => "");
  let [group, start] = [0, 0];
  for (const word of wordsIn(line)) {
    const isFurther = () =>
      word[0] >= ruler[group + 1][0] || overlapOf(word, ruler[group + 1]) > overlapOf(word, ruler[group]);
    while (group + 1 < ruler.length && isFurther()) group++;
    if (cells[group] === "") start = word[0];
    cells[group] = line.slice(start, word[1]);
  }
  return cells;
}
