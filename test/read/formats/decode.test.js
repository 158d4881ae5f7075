import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { readTable } from "../../../src/read/read.js";
import { columnsOf, notesOf, refusalOf } from "../support.js";

const text = "time,T °C\n1,2.5\n2,3\n";
const expected = { time: [1, 2], "T °C": [2.5, 3] };

describe("the same table comes from", () => {
  test.each([
    ["UTF-8", Buffer.from(text)],
    ["UTF-8 with a mark", Buffer.from(`\ufeff${text}`)],
    ["text with a mark", `\ufeff${text}`],
    ["an ArrayBuffer", new TextEncoder().encode(text).buffer],
    ["a part of a buffer", Buffer.from(`junk${text}junk`).subarray(4, -4)],
    ["UTF-16LE with a mark", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16BE with a mark", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
    ["UTF-16LE without a mark", Buffer.from(text, "utf16le")],
    ["UTF-16BE without a mark", Buffer.from(text, "utf16le").swap16()],
    ["Windows-1252", Buffer.from(text, "latin1")],
    ["CRLF", text.replaceAll("\n", "\r\n")],
    ["CR", text.replaceAll("\n", "\r")],
    ["mixed line ends", "time,T °C\r\n1,2.5\r2,3\n"],
    ["no final newline", text.trim()],
    ["a logger's padding", `${text}\0\0\0\0\x1a`],
  ])("%s", (_, content) => expect(columnsOf(content)).toEqual(expected));
});

test("Windows-1252 is not Latin-1, and is noted as a guess", () => {
  const bytes = Buffer.from("t,S \x89\n1,2\n", "latin1");
  expect(readTable(bytes).names).toEqual(["t", "S ‰"]);
  expect(notesOf(bytes)).toMatch(/Windows-1252.*option encoding/);
});

test("encoding overrides the guess", () => {
  expect(readTable(Buffer.from("t,\xc4\xe0\n1,2\n", "latin1"), { encoding: "windows-1251" }).names).toEqual([
    "t",
    "Да",
  ]);
});

test.each([
  ["workbook", Buffer.from("PK\x03\x04\x14\0\x06\0", "latin1")],
  ["workbook", Buffer.from("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "latin1")],
  ["gzip", gzipSync(text)],
  ["NetCDF", Buffer.from("CDF\x01\0\0\0\x05")],
  ["binary", Uint8Array.from({ length: 999 }, (_, i) => (i * 37) % 256)],
  ["HTML", "<!DOCTYPE html>\n<p>404,1</p>"],
])("a file that is %s is refused as such", (kind, content) => {
  expect(refusalOf(content)).toMatch(new RegExp(`^bad-file: .*${kind}.*as CSV`));
});

test("what is neither text nor bytes is refused", () => {
  for (const content of [undefined, null, 5, new Blob(["t"])]) expect(refusalOf(content)).toMatch(/text or bytes/);
  expect(refusalOf("data/meteo.csv")).toMatch(/loadTable/);
});

describe("limits", () => {
  const wide = (count) => `${Array.from({ length: count }, (_, i) => `c${i}`)}\n${Array(count).fill(1)}\n`;
  test("10,000 columns are read", () => expect(readTable(wide(10_000)).names).toHaveLength(10_000));
  test("more than 100,000 are too large", () => expect(refusalOf(wide(100_001))).toMatch(/^too-large: line 1.*100000/));
  test("a line of more than 4 million characters is too large", () => {
    expect(refusalOf(`t,v\n1,${"2".repeat(4e6)}`)).toMatch(/^too-large: line 2/);
  });
  test("a file of more than 500 MB is too large", () => {
    expect(refusalOf(new Uint8Array(500_000_001))).toMatch(/^too-large: .*500 MB/);
  });
});
