import { describe, expect, test } from "vitest";
import { phraseOf } from "../../src/errors.js";
import { partsOf, phrasesOf } from "../../src/message.js";
import { readTable } from "../../src/read/read.js";
import { notesOf, refusalOf } from "./support.js";

/** Each option with a value that a file's notes, or its error, suggest. */
function adviceOn(text, options) {
  let phrases;
  try {
    phrases = phrasesOf(readTable(text, options).notes);
  } catch (error) {
    phrases = [phraseOf(error)];
  }
  const parts = phrases.flatMap(partsOf).flatMap((part) => part.parts ?? part);
  return parts.filter((part) => part.values?.length).map(({ name, values }) => ({ [name]: values[0].value }));
}

const long = (keys) =>
  `date,key,v\n${[1, 2, 3].flatMap((day) => keys.map((key, i) => `2015-02-0${day},${key},${day + i / 4}`)).join("\n")}`;
const months = "Year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec";

describe("advice works on its file:", () => {
  test.each([
    ["keys of which the first is empty", long(["", "A"]), {}, [{ pivot: "key" }, { where: { key: "A" } }]],
    ["keys that are no plain numbers", long(["1b", "2b"]), {}, [{ pivot: "key" }]],
    [
      "a selection that was given",
      long(["A", "B"]).replace(/$/gm, ",x"),
      { where: { x: "x" } },
      [{ pivot: "key" }, { where: { x: "x", key: "A" } }],
    ],
    [
      "markers in two columns",
      "t,a,b\n0,err,1\n1,2,n.d.\n2,-9,3",
      { missingValues: [-9] },
      [{ missingValues: [-9, "err", "n.d."] }],
    ],
    [
      "a sentinel beside a marker",
      "t,a\n0,1\n1,-9999\n2,x",
      { missingValues: ["x"] },
      [{ missingValues: ["x", -9999] }],
    ],
    ["months in a year that cannot be", `${months}\n1880.5${",1".repeat(12)}\n1881.5${",2".repeat(12)}`, {}, []],
    [
      "a leap day in another year",
      "date,v\n2012-02-27,1\n2012-02-28,1\n2012-03-01,1\n2012-03-02,1\n2016-02-29,1",
      {},
      [],
    ],
    ["a remark between rows", "t,v\n0,1\n1,2\n// reset\n2,3\n3,4", {}, [{ comment: ["//"] }]],
    [
      "a marker below a table of metadata",
      "Zero:\n1952-01-01,9\n1960-01-01,8\nValues:\n2015-02-01,1\n2015-02-02,gap\n2015-02-03,2",
      {},
      [{ missingValues: ["gap"] }],
    ],
    ["a date that is spoilt", "date,v\n2015-02-01,1\n2015-02-0x,2", {}, []],
  ])("%s", (_, text, options, expected) => {
    expect(adviceOn(text, options)).toEqual(expected);
    for (const advice of expected)
      expect(readTable(text, { ...options, ...advice }).columns[0].length).toBeGreaterThan(0);
  });

  test("though the file needs a marker too", () => {
    expect(refusalOf(`${months}\n1880${",1".repeat(12)}\n1881${",***".repeat(12)}`)).toMatch(
      /missingValues.*across: "months"/,
    );
  });
  test("and the likeliest comes first", () => {
    expect(readTable(`Lake\n${long(["A", "B"])}`).notes[0]).toContain("pivot");
  });
});

test.each([
  [
    "repeated names",
    "a",
    [1, 2],
    /^the name "a" is repeated, so one is now "a.1"; likewise columns "a.2", "a.3", "a.4" and 83 more$/,
  ],
  ["columns of text", "", ["x", "y"], /^left out column "c0".*likewise columns "c1", "c2", .* and 47 more$/],
  ["sentinels", "", [1, -9999], /^column "c0" has -9999.*likewise.*47 more$/],
])("like notes are merged: %s", (_, name, cells, note) => {
  const names = Array.from({ length: 88 }, (_, i) => name || `c${i}`);
  expect(notesOf(`t,${names}\n${cells.map((cell, i) => `${i}${`,${cell}`.repeat(88)}`).join("\n")}`)).toMatch(note);
});
