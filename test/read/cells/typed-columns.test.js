import { expect, test } from "vitest";
import { readColumns } from "../../../src/read/read.js";
import { settingsOf } from "../../../src/read/read-options.js";

const read = (columns, options) => readColumns(columns, settingsOf(options, "readTable"), []).table;
const numbers = (name, values) => ({ name, kind: "number", values });
const instants = (values, more) => ({ name: "when", kind: "instant", values, isUtc: true, ...more });

test("typed columns choose their time, leave out text and take missingValues as a text file does", () => {
  const site = { name: "site", kind: "text", values: ["a", "b"] };
  const table = read([numbers("v", [1.234, -9]), site, instants([0, 5])], { missingValues: [-9] });
  expect(table.names).toEqual(["when", "v"]);
  expect([...table.columns[1]]).toEqual([1.234, NaN]);
});

test("instants come through bit for bit", () => {
  const values = [-7e13, -1, 0, 1, 999, 1438389000123, 1438389000123.25, 3e14];
  expect([...read([instants(values), numbers("v", values)]).columns[0]]).toEqual(values);
});
