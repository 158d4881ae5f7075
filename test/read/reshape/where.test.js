import { expect, test } from "vitest";
import { columnsOf, refusalOf } from "../support.js";

test("a code of many digits matches only itself, though its neighbours round to the same number", () => {
  const text = "time,id,y\n1,12345678901234567890,5\n2,12345678901234567891,6";
  expect(columnsOf(text, { where: { id: "12345678901234567891" } }).y).toEqual([6]);
  expect(refusalOf(text, { where: { id: "12345678901234567892" } })).toContain("no row matches");
});
