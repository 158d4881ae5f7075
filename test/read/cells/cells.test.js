import { describe, expect, test } from "vitest";
import { columnsOf, fileOfValues, notesOf, refusalOf } from "../support.js";

const valuesOf = (cells, options, delimiter) => columnsOf(fileOfValues(cells, delimiter), options).v;

test.each([
  [".79", 0.79],
  ["-.5", -0.5],
  ["5.", 5],
  ["+007.50", 7.5],
  ["0.314e+1", 3.14],
  ["1D-3", 0.001],
  ["0.25-103", 0.25e-103],
  ["−2.5E−1", -0.25],
  ["0,125", 0.125],
  ["1,5e3", 1500],
  ["1,234.5", 1234.5],
  ["1.234,5", 1234.5],
  ["1,234,567", 1234567],
  ["1\u00a0234,5", 1234.5],
  ["1'234.5", 1234.5],
  ["0.30000000000000004", 0.1 + 0.2],
  ["-Inf", -Infinity],
])("%s is %d", (cell, value) => expect(valuesOf([cell])).toEqual([value]));

describe("missing values", () => {
  test.each(["", " ", '""', "NA", "na", "NaN", '"NAN"', "N/A", "#N/A", "#n/a", "null", "NULL"])("%j is NaN", (cell) => {
    expect(valuesOf([1, cell, 2])).toEqual([1, NaN, 2]);
    expect(valuesOf([1, cell], {}, "\t")).toEqual([1, NaN]);
  });
  test("a column with none but these is kept", () => expect(valuesOf(["NA", ""])).toEqual([NaN, NaN]));
  test("further numbers match by value, and words in any case", () => {
    expect(valuesOf(["-99,90", "-99.9", "N.D.", "1,5"], { missingValues: [-99.9, "n.d."] })).toEqual([
      NaN,
      NaN,
      NaN,
      1.5,
    ]);
    expect(valuesOf(["-9.0", 1], { missingValues: ["-9"] })).toEqual([NaN, 1]);
  });
  test("a number among them leaves the time alone", () => {
    expect(columnsOf("t,v\n0,0\n1,2", { missingValues: [0] })).toEqual({ t: [0, 1], v: [NaN, 2] });
  });
  test.each([-9999, -999, -99.99, -999.9, 9999, 999.9, 7999, -32768, 1e20, -1e30, 9.96921e36])(
    "%d is kept and noted",
    (value) => {
      expect(valuesOf([1, value, 2])).toEqual([1, value, 2]);
      expect(notesOf(fileOfValues([1, value, 2]))).toContain(`missingValues: [${value}]`);
    },
  );
  test("nines among their like are not noted", () => {
    for (const cells of [
      [80, 99, 99.9],
      [999.9, 1013],
      [-150, -99],
      [9999, 12000],
    ])
      expect(notesOf(fileOfValues(cells))).toBe("");
  });
});

describe("a stray word is refused, not dropped with its column,", () => {
  test.each([
    ["in the first row", ["err", 1, 2], 2],
    ["far down", [...Array(9000).fill(1), "err"], 9002],
    ["where it fills the whole top", [...Array(400).fill("err"), 1], 2],
  ])("%s", (_, cells, line) => {
    expect(refusalOf(fileOfValues(cells))).toMatch(new RegExp(`line ${line}, column "v": ".*missingValues`));
  });
  test("among cells like <0.1, which are never advised as markers", () => {
    expect(refusalOf(fileOfValues(["<0.1", "<0.2", "<0.3", "(4)", 1]))).toMatch(
      /line 2, column "v": "<0.1".*correct it$/,
    );
  });
  test.each(["5k", "2M", "12S", "0x10", "1e", "1.2.3", "12,34,5", "1 2", "--1", "#DIV/0!"])("such as %s", (cell) => {
    expect(refusalOf(fileOfValues([1, 2, cell, 3]))).toContain(JSON.stringify(cell));
  });
});

test("remarks with a number among them are text", () => {
  expect(notesOf("t,v,note\n1,1,dry\n2,1,wet\n3,1,7\n4,1,ice")).toMatch(/left out column "note".*1 number/);
});

describe("the decimal mark", () => {
  const many = Array(9000).fill("1,250");
  test("may show only in the last row", () => {
    expect(valuesOf([...many, "0,5"], {}, "\t")[0]).toBe(1.25);
    expect(valuesOf([...many, "0.5"], {}, "\t")[0]).toBe(1250);
  });
  test("may show in another column", () => {
    expect(columnsOf('t,v\n0.5,"1,250"').v).toEqual([1250]);
    expect(columnsOf("t;v\n0,5;1.250").v).toEqual([1250]);
  });
  test("is a comma between semicolons, with a note, if nothing else shows it", () => {
    expect(valuesOf(["1,250"])).toEqual([1.25]);
    expect(notesOf(fileOfValues(["1,250"]))).toMatch(/option decimal/);
  });
  test("is otherwise asked for", () => {
    expect(refusalOf('t,v\n1,"1,250"')).toMatch(/"1,250".*decimal: ","/);
    expect(columnsOf('t,v\n1,"1,250"', { decimal: "," }).v).toEqual([1.25]);
    expect(columnsOf('t,v\n1,"1,250"', { decimal: "." }).v).toEqual([1250]);
  });
  test("is one for a whole column", () => {
    expect(refusalOf(fileOfValues(["1,5", "2.5"]))).toMatch(/line 3.*"2.5"/);
    expect(refusalOf(fileOfValues(["1,5"]), { decimal: "." })).toMatch(/line 2.*option decimal/);
  });
  test("is not taken for the delimiter where there is no header", () => {
    for (const delimiter of [";", "\t", " "]) expect(columnsOf(`1,5${delimiter}2,5`)).toEqual({ V1: [1.5], V2: [2.5] });
  });
});

describe("among numbers", () => {
  test.each([".", "..", ":", ": c"])("a lone %j is missing, with a note", (mark) => {
    for (const delimiter of [",", ";", "\t"]) {
      const text = fileOfValues([mark, 1.5, mark, 2], delimiter);
      expect(columnsOf(text).v).toEqual([NaN, 1.5, NaN, 2]);
      expect(notesOf(text)).toBe(`column "v" has "${mark}" in line 2, which was read as a missing value`);
    }
  });
  test.each([".", ":"])("also between blanks, and with no header: %j", (mark) => {
    expect(columnsOf(`0 ${mark} 5\n1 2 ${mark}\n2 3 4`)).toEqual({ V1: [0, 1, 2], V2: [NaN, 2, 3], V3: [5, NaN, 4] });
  });
  test("a mark that was named gets no note", () =>
    expect(notesOf(fileOfValues([".", 1]), { missingValues: ["."] })).toBe(""));
  test("a flag letter is passed over, with one note for all columns", () => {
    const text = "year,a,b\n2020,338000000,1.5 e\n2021,339108003p,2\n2022,340000001bp,12.5E";
    expect(columnsOf(text)).toEqual({
      year: [2020, 2021, 2022],
      a: [338000000, 339108003, 340000001],
      b: [1.5, 2, 12.5],
    });
    expect(notesOf(text)).toMatch(
      /^column "a" has numbers such as "339108003p" in line 3.*flags.*likewise column "b"$/,
    );
  });
  test.each([[["1b", "2b"]], [["1a", "1b", "1c", 2]], [[".", "."]]])("but %j is text", (cells) => {
    expect(notesOf(fileOfValues(cells))).toMatch(/^left out column "v"/);
  });
});

test("codes are text, though most of them are all digits", () => {
  const codes = Array.from({ length: 100 }, (_, i) => (i % 4 ? 7000 + i : `${i}chvf`));
  expect(notesOf(fileOfValues(codes))).toMatch(/^left out column "v".*75 numbers/);
});

test("numbers that touch are refused with the advice to give their widths", () => {
  const text = "1000.5\n2001.5\n3-99.0\n4002.5\n";
  expect(refusalOf(text)).toContain("option widths");
  expect(columnsOf(text, { widths: [1, 5] }).V2).toEqual([0.5, 1.5, -99, 2.5]);
});
