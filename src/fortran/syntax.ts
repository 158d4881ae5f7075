// Text and numbers as free-form Fortran: ASCII only, within 132 columns and 255 continuation lines.

/** What a line may hold besides its indentation and its statement's own words. */
const WIDTH = 88;

const MOST_LINES = 250;

/** Joins words into lines of at most `WIDTH` characters, and yields the words of each. */
function* wrap<Word>(words: Iterable<Word>, lengthOf: (word: Word) => number): Generator<Word[]> {
  let line: Word[] = [];
  let length = 0;
  for (const word of words) {
    if (length + lengthOf(word) > WIDTH && line.length > 0) {
      yield line;
      line = [];
      length = 0;
    }
    line.push(word);
    length += lengthOf(word);
  }
  if (line.length > 0) yield line;
}

/** Statements that set an unallocated string to a text's UTF-8 bytes, whatever its length and content. */
export function assignText(variable: string, text: string): string[] {
  const bytes = Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join("");
  // Some compilers take a backslash for an escape, so it goes by its code too.
  const terms = Array.from(bytes.matchAll(/([ -[\]-~]{1,40})|./gs), ([match, plain]) =>
    plain ? `'${plain.replaceAll("'", "''")}'` : `char(${match.charCodeAt(0)})`,
  );
  const lines = [...wrap(terms.length > 0 ? terms : ["''"], (term) => term.length + 2)];
  return lines.map((line) => `call append(${variable}, ${line.join("//")})`);
}

/** A comment of any text. What is not printable ASCII becomes a question mark. */
export function comment(text: string): string[] {
  const words = text.replace(/[^ -[\]-~]/g, "?").match(/\S{1,80}/g) ?? [];
  return Array.from(
    wrap(words, (word) => word.length + 1),
    (line) => `! ${line.join(" ")}`,
  );
}

/** Equal numbers in a row, as list-directed input writes them. */
interface Run {
  count: number;
  text: string;
}

function* runsOf(length: number, numberAt: (index: number) => number): Generator<Run> {
  for (let from = 0, to = 0; from < length; from = to) {
    const number = numberAt(from);
    while (to < length && Object.is(numberAt(to), number)) to++;
    yield { count: to - from, text: `${to - from > 1 ? `${to - from}*` : ""}${number}` };
  }
}

/** Statements that fill an array from index 0 on. `element` writes the array's entry at an index. */
export function fillNumbers(
  element: (index: number) => string,
  length: number,
  numberAt: (index: number) => number,
): string[] {
  const lines = [...wrap(runsOf(length, numberAt), (run) => run.text.length + 1)];
  const statements: string[] = [];
  for (let line = 0, first = 0; line < lines.length; line += MOST_LINES) {
    const part = lines.slice(line, line + MOST_LINES);
    const count = part.flat().reduce((sum, run) => sum + run.count, 0);
    const text = part.map((runs) => runs.map((run) => run.text).join(" ")).join(" &\n  &");
    statements.push(`call read_numbers(${element(first)}, ${count}, &\n  '${text}')`);
    first += count;
  }
  return statements;
}

/** Statements, each of one line or more, one level further in. */
export function indent(statements: readonly string[], levels = 1): string {
  return statements.join("\n").replace(/^(?=.)/gm, "  ".repeat(levels));
}
