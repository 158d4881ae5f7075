import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { NumberColumn } from "../../../src/read/cells/number-column.js";
import { LineReader } from "../../../src/read/raw/lines.js";
import { PlainRows, TEXT } from "../../../src/read/raw/plain-rows.js";
import { readTable } from "../../../src/read/read.js";
import { DateColumn } from "../../../src/read/time/date-column.js";

const settings = { seed: 20150201, numRuns: 400 };
afterEach(() => vi.restoreAllMocks());

function split(text, delimiter) {
  const rows = new PlainRows(delimiter);
  rows.split(text, 0, text.length);
  return rows;
}

const digits = (maxLength) => fc.string({ unit: fc.constantFrom(..."0123456789"), maxLength });
const number = fc
  .tuple(
    fc.constantFrom("", "-"),
    fc.oneof(fc.nat(), fc.nat(999), fc.bigInt(0n, 10n ** 19n)),
    digits(18),
    fc.constantFrom("", "", "", "e5", "E-07", "e+22", "e-320"),
  )
  .map(([sign, whole, places, exponent]) => `${sign}${whole}${places && `.${places}`}${exponent}`);

test("numbers have the bits that Number gives them, and are never made text", () => {
  const property = fc.property(
    fc.array(number, { minLength: 1 }),
    fc.constantFrom(",", ";", "\t", " "),
    fc.boolean(),
    (cells, delimiter, isQuoted) => {
      const usable = cells.filter((cell) => cell.length <= 40);
      const written = usable.map((cell) => (delimiter === ";" ? cell.replace(".", ",") : cell));
      const { marks, values } = split(
        written.map((cell) => (isQuoted ? `"${cell}"` : cell)).join(delimiter),
        delimiter,
      );
      expect(usable.map((_, i) => (marks[i] < TEXT ? values[i] : "text"))).toEqual(usable.map(Number));
    },
  );
  fc.assert(property, settings);
});

test("rows have the cells that csv-parse gives them, and only those with odd quotes are in doubt", () => {
  const cell = fc.string({ unit: fc.constantFrom(...'a01.-e,;" é€😀'), maxLength: 5 });
  const cells = fc.array(fc.tuple(cell, fc.constantFrom("bare", "quoted", "quoted")), { minLength: 3, maxLength: 3 });
  const property = fc.property(
    fc.array(cells, { minLength: 1 }),
    fc.constantFrom(",", ";"),
    fc.constantFrom("\n", "\r\n"),
    (rows, delimiter, newline) => {
      const write = ([text, form]) =>
        form === "quoted" ? `"${text.replaceAll('"', '""')}"` : text.replaceAll(delimiter, "");
      const lines = rows.map((row) => row.map(write).join(delimiter));
      const plain = new PlainRows(delimiter);
      const text = lines.join(newline);
      plain.split(text, 0, text.length, 3);
      const odd = rows.findIndex((row) => row.some(([each, form]) => form === "bare" && each.includes('"')));
      expect(plain.count).toBeGreaterThanOrEqual(odd < 0 ? rows.length : odd);
      for (let i = 0; i < plain.count; i++) {
        const [expected] = parse(lines[i], { delimiter, ltrim: true });
        expect([0, 1, 2].map((j) => plain.cellAt(3 * i + j))).toEqual(expected.map((each) => each.trim()));
        expect(plain.textOf(i)).toBe(lines[i]);
      }
    },
  );
  fc.assert(property, settings);
});

test.each([
  ["numbers", "t,a,b", (i) => `${i},${i}.25,-1.125`],
  ["quoted dates", "t,a,b", (i) => `"${new Date(i * 6e4).toISOString()}",1e-3,0.30000000000000004\r`],
  ["decimal commas", "t;a;b", (i) => `${i};1,5;"${i}"`],
  ["blanks", "t a b", (i) => `  ${i}\t 1.5   2 `],
])("%s take the fast path, around a comment and a short row", (_, header, row) => {
  const lines = Array.from({ length: 3000 }, (_, i) => row(i));
  lines.splice(1000, 0, "# checked");
  lines[2000] = lines[2000].replace(/[,; ]+[^,; ]+ ?$/, "");
  const asText = vi.spyOn(NumberColumn.prototype, "add");
  expect(readTable([header, ...lines].join("\n")).columns[2]).toHaveLength(3000);
  expect(asText.mock.calls.length).toBeLessThan(200);
});

test.each([
  ["2015-02-13", 864e5, (iso) => iso.slice(0, 10)],
  ["2015-02-13T06:30:00Z", 3_661_000, (iso) => `${iso.slice(0, 19)}Z`],
  ["13.02.2015 06:30", 3_660_000, (iso) => iso.replace(/(\d+)-(\d+)-(\d+)T(.{5}).*/, "$3.$2.$1 $4")],
  ["02/13/2015 06:30:00", 36_661_000, (iso) => iso.replace(/(\d+)-(\d+)-(\d+)T(.{8}).*/, "$2/$3/$1 $4")],
])("dates such as %s are read with no string", (_, step, write) => {
  const times = Array.from({ length: 2000 }, (_, i) => i * step);
  const asText = vi.spyOn(DateColumn.prototype, "add");
  const { columns } = readTable(`t,v\n${times.map((time) => `${write(new Date(time).toISOString())},1`).join("\n")}`);
  expect([...columns[0]]).toEqual(times);
  expect(asText.mock.calls.length).toBeLessThan(50);
});

test("any file gives the same table, notes or error with and without the fast path", () => {
  const odd = [
    "",
    "NA",
    ".",
    "007",
    "1,234",
    "1.234",
    "2,5",
    "5.",
    "+1",
    "1e999",
    "3*",
    "4p",
    "x",
    "é",
    '"6"',
    '"a',
    "# c",
    "PM",
    "-99.9",
    "\n",
    "7 8",
    "1970-02-30",
    "1970-0x-01",
    "01.03.1970",
  ];
  const edits = fc.array(fc.tuple(fc.nat(59), fc.nat(2), fc.constantFrom(...odd)), { maxLength: 3 });
  const options = fc.constantFrom(
    {},
    { missingValues: [-99.9, 1.234] },
    { where: { b: 1 } },
    { pivot: "b" },
    { timeStart: 0, timeStep: 1 },
  );
  const outcome = (text, given) => {
    try {
      return readTable(text, given);
    } catch (error) {
      return `${error.name}: ${error.message}`;
    }
  };
  const property = fc.property(
    edits,
    fc.constantFrom(",", ";", "\t", " "),
    fc.boolean(),
    options,
    (changes, delimiter, isDated, given) => {
      const rows = Array.from({ length: 60 }, (_, i) => [
        isDated ? new Date(i * 864e5).toISOString().slice(0, 10) : i,
        i / 8,
        i % 2,
      ]);
      for (const [row, column, cell] of changes) rows[row][column] = cell;
      const text = [["t", "a", "b"], ...rows].map((row) => row.join(delimiter)).join("\n");
      const fast = outcome(text, given);
      const offer = vi.spyOn(LineReader.prototype, "offer").mockReturnValue(0);
      expect(outcome(text, given), text).toEqual(fast);
      offer.mockRestore();
    },
  );
  fc.assert(property, { ...settings, numRuns: 150 });
});
