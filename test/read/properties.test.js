import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ForcingsError } from "../../src/errors.js";
import { splitLines } from "../../src/read/raw/split.js";
import { readTable } from "../../src/read/read.js";

const settings = { seed: 20150201, numRuns: 400 };
const START = Date.UTC(2015, 1, 13);

const iso = (time) => new Date(time).toISOString();
const WRITE_TIME = {
  number: String,
  iso,
  spaced: (time) => iso(time).slice(0, 19).replace("T", " "),
  dotted: (time) => iso(time).replace(/(\d+)-(\d+)-(\d+)T(.{8}).*/, "$3.$2.$1 $4"),
  american: (time) => new Date(time).toLocaleString("en-US", { timeZone: "UTC" }).replace(",", "").replace(/\s/g, " "),
};
const ENCODE = {
  text: (text) => text,
  utf8: (text) => Buffer.from(`\ufeff${text}`),
  utf16: (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  windows: (text) => Buffer.from(text, "latin1"),
};

const value = fc.oneof(
  fc.integer({ min: -1e6, max: 1e6 }).map((n) => n / 100),
  fc
    .double({ noNaN: true, noDefaultInfinity: true })
    .filter((x) => !/^-?\d+\.\d{3}$/.test(x))
    .map((x) => x + 0),
  fc.constant(NaN),
);
const file = fc.record({
  rows: fc
    .integer({ min: 1, max: 4 })
    .chain((width) => fc.array(fc.array(value, { minLength: width, maxLength: width }), { minLength: 1 })),
  time: fc.constantFrom(...Object.keys(WRITE_TIME)),
  delimiter: fc.constantFrom(",", ", ", ";", "\t", "|", " ", "   "),
  decimal: fc.constantFrom(".", ","),
  missing: fc.constantFrom("NA", "NaN", "", "#N/A"),
  title: fc.constantFrom("", "Measurements at the lake in 2015", "# remark, with; signs"),
  newline: fc.constantFrom("\n", "\r\n", "\r"),
  encoding: fc.constantFrom(...Object.keys(ENCODE)),
  hasHeader: fc.boolean(),
  hasUnits: fc.boolean(),
  isQuoted: fc.boolean(),
});

function write({ rows, time, delimiter, decimal, missing, title, newline, hasHeader, hasUnits, isQuoted }) {
  // With no header, a last column of empty cells is a trailing delimiter.
  const marker = missing || (delimiter[0] === " " || !hasHeader ? "NA" : "");
  const quote = (cell) => (isQuoted || (delimiter[0] === "," && cell.includes(",")) ? `"${cell}"` : cell);
  const number = (x) => (Number.isNaN(x) ? marker : String(x).replace(".", decimal));
  const times = rows.map((_, i) => (time === "number" ? i : START + i * 3_661_000));
  const names = ["time", ...rows[0].map((_, i) => `é${i}`)];
  const top = hasHeader ? [names, ...(hasUnits ? [names.map(() => "m/s")] : [])] : [];
  const lines = [...top, ...rows.map((row, i) => [WRITE_TIME[time](times[i]), ...row.map(number)])];
  return { text: [title, ...lines.map((cells) => cells.map(quote).join(delimiter))].join(newline), names, times };
}

test("a table that is written in any dialect reads back bit for bit", () => {
  const property = fc.property(file, (form) => {
    const { text, names, times } = write(form);
    const table = readTable(ENCODE[form.encoding](text));
    const columns = form.rows[0].map((_, i) => form.rows.map((row) => row[i]));
    expect(
      table.columns.map((column) => [...column]),
      text,
    ).toEqual([times, ...columns]);
    if (form.hasHeader) expect(table.names, text).toEqual(names);
  });
  fc.assert(property, settings);
});

test("a damaged file gives a sound table or a ForcingsError", () => {
  const junk = fc.constantFrom(
    "",
    '"',
    "\n",
    "\r",
    ",",
    ";",
    "\t",
    " ",
    "#",
    "\0",
    "x",
    "-",
    ":",
    "/",
    ".",
    "9",
    "e999",
  );
  const damage = fc.array(fc.tuple(fc.nat(), fc.nat(12), junk), { minLength: 1, maxLength: 8 });
  const options = fc.constantFrom({}, { header: true }, { header: false }, { skip: 1 }, { timeColumn: ["time", "é0"] });
  const property = fc.property(file, damage, options, (form, edits, given) => {
    let { text } = write(form);
    for (const [place, length, insert] of edits) {
      const at = place % (text.length + 1);
      text = text.slice(0, at) + insert + text.slice(at + length);
    }
    try {
      const { names, columns } = readTable(ENCODE[form.encoding](text), given);
      expect(new Set(names).size).toBe(columns.length);
      expect(columns[0].length > 0 && columns[0].every(Number.isFinite), text).toBe(true);
      for (const column of columns) expect(column).toHaveLength(columns[0].length);
    } catch (error) {
      if (!(error instanceof ForcingsError)) throw error;
    }
  });
  fc.assert(property, settings);
});

test("one spoilt cell never costs a row or a column without a word", () => {
  const spoilt = fc.constantFrom("oops", "1x", "?", "1,2,3,4,5,6,7");
  const property = fc.property(
    fc.integer({ min: 3, max: 8 }),
    fc.nat(),
    fc.nat(2),
    spoilt,
    (count, row, column, cell) => {
      const rows = Array.from({ length: count }, (_, i) => [i, 2.5, 3]);
      rows[row % count][column] = cell;
      expect(() => readTable(`time,a,b\n${rows.join("\n")}`)).toThrow(`line ${(row % count) + 2}`);
    },
  );
  fc.assert(property, settings);
});

test("the short cut splits a line as csv-parse does", () => {
  const cell = fc.string({ unit: fc.constantFrom("a", "1", ",", '"', " "), maxLength: 4 });
  const property = fc.property(fc.array(fc.tuple(cell, fc.boolean()), { minLength: 2 }), (cells) => {
    const line = cells
      .map(([text, isQuoted]) => (isQuoted || /[",]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text))
      .join();
    expect(splitLines([line], ",")).toEqual([parse(line)[0].map((text) => text.trim())]);
  });
  fc.assert(property, settings);
});
