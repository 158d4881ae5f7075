import { existsSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { loadTable } from "../../src/read/load.js";

const folder = new URL("../../../shared/data/", import.meta.url);
const listed = (name) =>
  existsSync(new URL(name, folder)) ? JSON.parse(readFileSync(new URL(name, folder), "utf8")) : [];
const entries = ["index.json", "more.json", "next.json"].flatMap(listed);

describe("public files as their users saved them", () => {
  if (entries.length === 0) test.skip("are skipped, because ../shared/data is absent");

  test.each(entries)("$file reads as its index says", async (entry) => {
    const table = await loadTable(new URL(entry.file, folder), entry.options);
    const time = (value) => (typeof value === "string" ? Date.parse(value) : value);
    const [times] = table.columns;
    expect([times.length, times[0], times.at(-1)]).toEqual([entry.rows, time(entry.firstTime), time(entry.lastTime)]);
    const place = typeof entry.column === "number" ? entry.column : table.names.indexOf(entry.column);
    const present = table.columns[place].filter((value) => !Number.isNaN(value));
    expect([present[0], present.at(-1)]).toEqual([entry.firstPresent, entry.lastPresent]);
    expect(entry.rows - present.length).toBe(entry.missing);
  });
});
