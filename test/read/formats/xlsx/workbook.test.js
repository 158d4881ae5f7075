import { readFileSync } from "node:fs";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { beforeAll, expect, it } from "vitest";
import { inMemory } from "../../../../src/read/formats/bytes.js";
import { open } from "../../../../src/read/formats/xlsx/workbook.js";
import { contentsOf, openSource } from "../../../../src/read/load.js";
import { readTable } from "../../../../src/read/read.js";
import { workspace } from "../../../support/command.js";
import { describeWith } from "../../../support/tools.js";
import { cutsOf, load, loadColumns, loadNotes, loadRefusal, trySpoilt, writeWithPython } from "../support.js";

const { folder, path } = workspace();

/** A workbook with one of its parts rewritten. */
function edited(name, part, edit) {
  const parts = unzipSync(readFileSync(path(name)));
  return zipSync({ ...parts, [part]: strToU8(edit(strFromU8(parts[part]))) });
}
const withRows = (rows) =>
  edited("formula.xlsx", "xl/worksheets/sheet1.xml", (xml) =>
    xml.replace(/(<sheetData>).*(?=<\/sheetData>)/, `$1${rows}`),
  );

describeWith(["openpyxl"], "a workbook that openpyxl wrote", () => {
  beforeAll(() => void writeWithPython(new URL("write.py", import.meta.url), folder));

  it("gives the table of the same sheet as CSV", async () => {
    const csv = `"Lake Ore, inflow & weather",,,\n,,,\ndate,flow <raw>,site,temp\n,m3/s,,°C
2021-03-01,1.5,A, 4.25\n2021-03-02,#N/A,B,1E-07\n2021-03-03,,A,-3\n2021-03-04,#DIV/0!,A,7\n`;
    const options = { missingValues: ["#DIV/0!"] };
    const table = await load(path("untidy.xlsx"), options);
    expect({ ...table, notes: [] }).toEqual({ ...readTable(csv, options), notes: [] });
    expect([table.names, [...table.columns[2]]]).toEqual([
      ["date", "flow <raw>", "temp"],
      [4.25, 1e-7, -3, 7],
    ]);
  });

  it.each(["1900", "1904", "iso", "styled"])("has its dates to the millisecond in %s.xlsx", async (name) => {
    const v = [...Array(200).keys()];
    const when = v.map((i) => Date.UTC(2020, 1, 28, 2, 30 + 433 * i));
    expect(await loadColumns(path(`${name}.xlsx`))).toEqual({ when, v });
  });

  it("passes over Excel's 29 February 1900", async () => {
    expect((await loadColumns(path("early.xlsx"))).date).toEqual([Date.UTC(1900, 1, 28), Date.UTC(1900, 2, 1)]);
  });

  it.each(['<fileVersion appName="Calc"/><workbookPr', '<workbookPr dateCompatibility="false"'])(
    "counts no such day after %s",
    async (start) => {
      const file = edited("early.xlsx", "xl/workbook.xml", (xml) => xml.replace("<workbookPr", start));
      // The cells hold 59 and 61, which count from 30 December 1899.
      expect((await loadColumns(file)).date).toEqual([59, 61].map((days) => Date.UTC(1899, 11, 30 + days)));
    },
  );

  it.each(["ending.xlsx", "running.xlsx"])("has the midnight of %s between its neighbours", async (name) => {
    expect((await loadColumns(path(name))).date).toEqual([18, 24, 30].map((hour) => Date.UTC(2020, 0, 1, hour)));
  });

  it.each([34, 35, 55, 56])("reads format %i as a time of day in Chinese, and as a date in Japanese", async (id) => {
    const restyled = (xml) =>
      xml.replace(/<numFmts.*<\/numFmts>/, "").replace(/<xf numFmtId="[1-9]\d*"/g, `<xf numFmtId="${id}"`);
    expect(await loadColumns(edited("clock.xlsx", "xl/styles.xml", restyled))).toEqual(
      await loadColumns(path("clock.xlsx")),
    );
  });

  it("takes a cell's value or its inline text, by its type", async () => {
    const cell = (type, value, text) => `<c t="${type}"><v>${value}</v><is><t>${text}</t></is></c>`;
    const rows = `<row>${cell("inlineStr", 0, "t")}${cell("inlineStr", 1, "x")}</row><row>${cell("n", 1, 1)}${cell("n", 2, "two")}</row>`;
    expect(await loadColumns(withRows(rows))).toEqual({ t: [1], x: [2] });
  });

  it("repeats a merged key in all of its rows, but not a merged measurement", async () => {
    expect((await loadColumns(path("merged-text.xlsx"), { where: { site: "B" } })).x).toEqual([3, 4]);
    expect((await loadColumns(path("merged-years.xlsx"))).year).toEqual(
      [10, 11, 12, 13].map((month) => Date.UTC(2020, month)),
    );
    expect(await loadColumns(path("merged-numbers.xlsx"), { pivot: "depth" })).toMatchObject({ 5: [1, 2], 10: [3, 4] });
    expect((await loadColumns(path("merged-numbers.xlsx"))).depth).toEqual([5, NaN, 10, NaN]);
    expect(await loadNotes(path("merged-numbers.xlsx"))).toMatch(
      /merged cells, as in B\d:B\d, was read in their first row only/,
    );
  });

  it("is no wider for a stray cell in the last column", async () => {
    const rows = open(inMemory(readFileSync(path("stray.xlsx")))).sheets[0].read([], []);
    expect(rows[6].slice(1)).toEqual([5, undefined, "x"]);
    expect(await loadColumns(path("stray.xlsx"))).toEqual(await loadColumns(path("1900.xlsx")));
  });

  it("joins a date and a time of day, in the zone that is given", async () => {
    const { date } = await loadColumns(path("clock.xlsx"), { timeZone: "+01:00" });
    expect(date).toEqual([0, 2, 23].map((hour) => Date.UTC(2021, 2, 1, hour - 1, 30)));
  });

  it("takes a formula's stored value, and tells of one that has none", async () => {
    const stored = edited("formula.xlsx", "xl/worksheets/sheet1.xml", (xml) =>
      xml.replace(/<v ?\/>|<v><\/v>/, "<v>2</v>"),
    );
    expect((await loadColumns(stored)).v).toEqual([1, 2, 3]);
    expect((await loadColumns(path("formula.xlsx"))).v).toEqual([1, NaN, 3]);
    expect(await loadNotes(path("formula.xlsx"))).toMatch(/1 formula with no stored value/);
  });

  it("reads what other writers do: prefixes, no references, and text in runs", async () => {
    const name = "<x:is><x:r><x:t>CO</x:t></x:r><x:r><x:t>&#8322;</x:t></x:r><x:rPh><x:t>si</x:t></x:rPh></x:is>";
    const header = `<x:row><x:c t="str"><x:v>t</x:v></x:c><x:c t="inlineStr">${name}</x:c></x:row>`;
    const rows = `${header}<x:row><x:c><x:v>1</x:v></x:c><x:c><x:v>4.1E2</x:v></x:c></x:row>`;
    expect(await loadColumns(withRows(rows))).toEqual({ t: [1], "CO₂": [410] });
  });

  it("takes the first visible sheet with a table, or the one that is asked for", async () => {
    const valuesOf = async (options) => (await loadColumns(path("several.xlsx"), options)).v;
    expect(await valuesOf()).toEqual([2, 2]);
    expect(await loadNotes(path("several.xlsx"))).toMatch(/read sheet "Rain"/);
    for (const sheet of ["old", 2, "2"]) expect(await valuesOf({ sheet })).toEqual([1, 1]);
    expect(await valuesOf({ sheet: 2021, where: { site: "B" } })).toEqual([4, 6]);
    expect(await loadRefusal(path("several.xlsx"), { sheet: "Snow" })).toMatch(/no sheet "Snow".*"Read me", "Old"/);
    const { sheets } = await contentsOf(await openSource(path("several.xlsx")));
    expect(sheets[1]).toEqual({ name: "Old", about: "sheet 2, hidden" });
  });

  it("is refused when cut, and never gives other numbers when spoilt", async () => {
    const bytes = readFileSync(path("clock.xlsx"));
    const sound = await loadColumns(bytes);
    for (const cut of cutsOf(bytes, 20)) expect(await loadRefusal(cut)).toMatch(/xlsx file is cut short/);
    await trySpoilt(bytes, 150, (columns) => expect(columns).toEqual(sound));
    const halved = edited("1900.xlsx", "xl/worksheets/sheet1.xml", (xml) => xml.slice(0, xml.indexOf('<row r="99"')));
    expect(await loadRefusal(halved)).toMatch(/xlsx file is cut short/);
  });

  it("is refused where a few bytes stand for a huge sheet", async () => {
    expect(await loadRefusal(withRows('<row><c r="XFD1"><v>1</v></c></row>'.repeat(4000)))).toMatch(/^too-large/);
    expect(await loadRefusal(withRows('<row r="2000000000"><c><v>1</v></c></row>'))).toMatch(/outside its sheet/);
    expect(await loadRefusal(withRows("<a>".repeat(1000)))).toMatch(/elements do not end/);
  });
});
