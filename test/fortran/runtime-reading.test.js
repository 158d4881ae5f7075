import fc from "fast-check";
import { beforeAll, describe, expect, it } from "vitest";
import { readAsRuntime } from "../../src/fortran/runtime-reading.js";
import { ForcingsError, forcingFunctions, loadForcings } from "../../src/index.js";
import { describeWith } from "../support/tools.js";
import { row, workshop } from "./workshop.js";

const { write, build } = workshop();

const COLUMNS = ["a", "b", "y"];
const FILES = Number(process.env.FORCINGS_TEST_FILES ?? 300);

const often = (usual, ...others) =>
  fc.oneof({ arbitrary: usual, weight: 12 }, { arbitrary: fc.constantFrom(...others), weight: 2 });

const cell = often(
  fc.integer({ min: -20, max: 99 }).map(String),
  ...["5 6", "1 000", "2,5", "", "", "NA", "-9999", "7*", "36.5# later", "4 # note", "#N/A", "ok", "not read"],
  ...['"8"', '"8, 9"', "'3'", '"4 5', "1d2", ".5", "3 E", "12:00", "2020-01-05", "1;2", "6\t7"],
);

/** Small files with ragged rows, mixed delimiters, flags, and first columns that may not be the time. */
const files = fc
  .record({
    first: often(fc.constant("time"), "", "", "id", "year", "date", "#", "# time", '""', "the time", "depth"),
    extra: often(fc.constant([]), ["time"], ["time"], ["month", "day"], ["doy"], ["flag"], ["a"]),
    isExtraLast: fc.boolean(),
    delimiter: fc.constantFrom(",", ",", ",", ", ", " ", "\t"),
    start: often(fc.constant(1), 0, 0, 1990, 20150101, 201501, 99001, 0.5),
    records: fc.array(
      fc.record({
        cells: fc.array(cell, { minLength: 6, maxLength: 6 }),
        surplus: often(fc.constant(0), -1, -1, -2, 1),
        delimiter: often(fc.constant(undefined), undefined, " ", ",", "\t"),
      }),
      { minLength: 2, maxLength: 5 },
    ),
  })
  .map(({ first, extra, isExtraLast, delimiter, start, records }) => {
    const names = [first, ...(isExtraLast ? [...COLUMNS, ...extra] : [...extra, ...COLUMNS])];
    const lines = records.map((record, i) => {
      const cellUnder = (name, j) => (/time|month|day|doy/.test(name) ? 2 * i + 2 : record.cells[j]);
      const cells = [start + i, ...[...names.slice(1), "more"].map(cellUnder)];
      return cells.slice(0, names.length + record.surplus).join(record.delimiter ?? delimiter);
    });
    return { text: `${[names.join(delimiter), ...lines].join("\n")}\n`, times: [0, 0.5, 1, 2.5].map((t) => start + t) };
  });

function rowFor(file, column) {
  return row(column, file, column, { outside: "hold" });
}

/** The values at some times, or undefined for a refusal. */
function inJavaScript(file, column, times) {
  try {
    return times.map(loadForcings([rowFor(file, column)])[column]);
  } catch (error) {
    if (error instanceof ForcingsError) return undefined;
    throw error;
  }
}

describeWith(["gfortran"], "on ragged and ambiguous files", () => {
  const samples = [
    { text: "time,a,b,y\n0,1,2,3\n1,5 6,7\n2,7,8,9\n", times: [0, 0.5, 1, 2] },
    ...fc.sample(files, { seed: 11, numRuns: FILES }),
  ];
  let cases;
  beforeAll(() => {
    const paths = samples.map(({ text }, i) => write(`${i}.txt`, text));
    const rows = COLUMNS.map((column) => rowFor("data.txt", column));
    const steps = samples.flatMap(({ times }, i) => [
      `!cp ${i}.txt data.txt`,
      "clear",
      ...COLUMNS.flatMap((column) => times.map((time) => [column, time])),
    ]);
    const results = build(forcingFunctions(rows), rows)(steps).filter((_, i) => typeof steps[i] !== "string");
    cases = samples.flatMap(({ text, times }, i) =>
      COLUMNS.map((column) => {
        const own = results.splice(0, times.length);
        const fortran = own[0].error ? undefined : own.map(({ value }) => value);
        return { text, column, fortran, js: inJavaScript(paths[i], column, times) };
      }),
    );
  });

  it("a model that reads the file agrees with embedded data, unless one of them refuses", () => {
    const both = cases.filter(({ fortran, js }) => fortran && js);
    expect(both.length).toBeGreaterThan(cases.length / 5);
    expect(both.filter(({ fortran, js }) => String(fortran) !== String(js)).slice(0, 5)).toEqual([]);
  });

  it("the generator knows just which columns the model would read", () => {
    const isForeseen = ({ text, column }) => readAsRuntime(text, [column])?.columns.has(column) ?? false;
    expect(cases.filter((each) => isForeseen(each) !== Boolean(each.fortran)).slice(0, 5)).toEqual([]);
  });
});

describe("a file that the model would read otherwise", () => {
  const text = "step,date,y\n1,2020-01-01,10\n2,2020-01-03,30\n";

  it("is refused with both readings and the remedy", () => {
    const rows = [row("y", write("two.csv", text), "y")];
    const message = /record 1 gives 10 at time 1577836800000 here, but 10 at time 1 in a model.*option timeUnit/;
    expect(() => forcingFunctions(rows, { embed: true })).toThrow(message);
  });

  it("is read once the row says how", () => {
    const { y } = loadForcings([row("y", write("two.csv", text), "y", { timeUnit: "d", origin: "start" })]);
    expect(y(1)).toBe(20);
  });
});
