import { expect, test } from "vitest";
import { holdsTable, readSheet, readTable } from "../../../src/read/read.js";
import { settingsOf } from "../../../src/read/read-options.js";

const settings = (options) => settingsOf(options, "readTable");
const sheet = [
  ["Lake"],
  [],
  ["# a remark"],
  ["date", "a", "b"],
  ["", "m"],
  ["2015-02-01", 1.234, "5"],
  ["2015-02-02", 2],
];

test.each([{}, { skip: 3 }, { timeUnit: "d" }])("a sheet reads as its CSV file does, with %j", (options) => {
  const csv = sheet.map((cells) => [0, 1, 2].map((i) => cells[i]).join()).join("\n");
  const [ofSheet, ofText] = [readSheet(sheet, settings(options), []).table, readTable(csv, options)];
  expect({ ...ofSheet, notes: ofSheet.notes.length }).toEqual({ ...ofText, notes: ofText.notes.length });
});

test("option decimal tells of a sheet's text, and leaves its numbers as they are", () => {
  const rows = [
    ["t", "v"],
    [0, 1.234],
    [1, "2,5"],
  ];
  expect([...readSheet(rows, settings({ decimal: "," }), []).table.columns[1]]).toEqual([1.234, 2.5]);
});

test("an empty sheet or a cover note holds no table", () => {
  const cover = [["About these data"], ["Version", 2], ["Year", 2015]];
  expect([[], cover, sheet].map((each) => holdsTable(each, settings()))).toEqual([false, false, true]);
});
