import { existsSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { load } from "./support.js";

const index = new URL("../../../../shared/data/made/index.json", import.meta.url);
const entries = existsSync(index) ? JSON.parse(readFileSync(index, "utf8")) : [];
const numberOf = (value) => (typeof value === "string" ? Date.parse(value) : (value ?? NaN));

describe("files that pandas, xarray and LibreOffice wrote", () => {
  if (entries.length === 0) test.skip("are skipped, because ../shared/data is absent");

  test.each(entries)("$file: $kind", async ({ file, options, startsWith, columns }) => {
    const table = await load(new URL(file, index), options);
    for (const [name, values] of Object.entries(startsWith)) {
      const column = table.columns[name === "time" ? 0 : table.names.indexOf(name)];
      expect([...column.slice(0, values.length)]).toEqual(values.map(numberOf));
    }
    if (columns) expect(table.names).toHaveLength(columns);
  });
});
