import { mkdtempSync, readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { fileSource, loadTable } from "../../src/read/load.js";
import { readSource } from "../../src/read/read.js";
import { readTextRows } from "../../src/read/text-rows.js";

const text = "t,v\n1,2\n";
const folder = mkdtempSync(join(tmpdir(), "forcings-"));
const path = join(folder, "a b.csv");
const server = createServer((request, response) => {
  if (request.url === "/huge.csv") response.writeHead(200, { "content-length": 6e8 }).write(text);
  else response.writeHead(request.url === "/a.csv" ? 200 : 404).end(text);
});
const address = (name) => `http://127.0.0.1:${server.address().port}/${name}`;

beforeAll(async () => {
  writeFileSync(path, text);
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
});
afterAll(() => {
  server.closeAllConnections();
  server.close();
  rmSync(folder, { recursive: true });
});

describe("loadTable", () => {
  test("takes a path, a URL or a Blob", async () => {
    const url = pathToFileURL(path);
    for (const from of [path, url, url.href, address("a.csv"), new URL(address("a.csv")), new Blob([text])]) {
      expect((await loadTable(from)).columns).toEqual([Float64Array.of(1), Float64Array.of(2)]);
    }
  });
  test("names the file in its messages", async () => {
    await expect(loadTable(new File([`${text}2,x`], "lake.csv"))).rejects.toThrow(/^lake.csv: line 3, column "v"/);
    await expect(loadTable(join(folder, "none.csv"))).rejects.toThrow(/none.csv: there is no such file/);
    await expect(loadTable(folder)).rejects.toThrow(/is a folder/);
    await expect(loadTable(address("b.csv?key=1"))).rejects.toThrow(/b.csv: the server answered with status 404/);
  });
  test("refuses a source over the limit by its stated size", async () => {
    const huge = join(folder, "huge.csv");
    writeFileSync(huge, text);
    truncateSync(huge, 6e8);
    for (const from of [huge, address("huge.csv"), { size: 6e8, arrayBuffer: () => expect.unreachable() }]) {
      await expect(loadTable(from)).rejects.toMatchObject({ code: "too-large" });
    }
  });
  test("refuses a file's text, and a misspelt option", async () => {
    await expect(loadTable(text)).rejects.toThrow(/readTable/);
    await expect(loadTable(path, { skp: 1 })).rejects.toThrow(/loadTable has no option "skp"/);
  });
  test("runs with no Buffer and no process, and then fetches a relative path", async () => {
    const [bundle] = buildSync({
      entryPoints: ["src/read/load.ts"],
      alias: { "csv-parse/sync": "csv-parse/browser/esm/sync" },
      bundle: true,
      globalName: "reader",
      write: false,
    }).outputFiles;
    const fetch = async (from) => new Response(`t, "°C ""${from}"""\n1, "2"`);
    const globals = { TextDecoder, TextEncoder, URL, Blob, structuredClone, fetch };
    const table = await runInNewContext(`${bundle.text}; reader.loadTable("a.csv")`, globals);
    expect([table.names[1], table.columns[1][0]]).toEqual(['°C "a.csv"', 2]);
  });
});

test("fileSource reads at once", () => expect(fileSource(path)).toEqual({ name: path, content: readFileSync(path) }));

test("positions count text columns but not row names", () => {
  const content = '"site" "v" "t"\n"1" "A" 5 0\n"2" "B" 6 1';
  const { table, positions } = readSource({ content }, {}, 3);
  expect([table.names, positions]).toEqual([
    ["t", "v"],
    [3, 2],
  ]);
  expect(() => readSource({ content }, {}, 4)).toThrow(/no column 4/);
});

describe("a table of text", () => {
  test.each([
    '"","name","file"\n"1","temp","a b.txt"\n',
    '"name" "file"\n"1" "temp" "a b.txt"\n',
    "# rows\nname\tfile\r\ntemp\ta b.txt",
    "name;file;\ntemp;a b.txt;",
  ])("is read from %j", (content) => {
    expect(readTextRows({ content })).toMatchObject({ names: ["name", "file"], rows: [["temp", "a b.txt"]] });
  });
  test("may not be ragged", () => {
    expect(() => readTextRows({ content: "a,b\nx,y\nz", name: "rows.csv" })).toThrow(/^rows.csv: line 3 has 1 cell/);
  });
});
