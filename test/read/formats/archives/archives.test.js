import { gzipSync, crc32 as zlibCrc32 } from "node:zlib";
import { strToU8, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { crc32 } from "../../../../src/read/formats/archives/crc32.js";
import { contentsOf } from "../../../../src/read/load.js";
import { readTable } from "../../../../src/read/read.js";
import { cutsOf, loadColumns, loadNotes, loadRefusal, trySpoilt } from "../support.js";

const t = [...Array(60).keys()];
const TABLE = { t, v: t.map((i) => (i * i) % 17) };
const TEXT = `t,v\n${t.map((i) => `${i},${TABLE.v[i]}\n`).join("")}`;
const isSound = (columns) => expect(columns).toEqual(TABLE);

const zip = (files, options) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([name, content]) => [name, Buffer.from(content)])), options),
  );

/** An archive of one entry, with a field of its record in the directory set to a value. */
function withField(archive, offset, value, length = 4) {
  archive.writeUIntLE(value, archive.indexOf("PK\x01\x02") + offset, length);
  return archive;
}
const FIELDS = { flags: 8, method: 10, crc: 16, size: 24 };

it("crc32 agrees with zlib, in parts too", () => {
  const bytes = strToU8(TEXT);
  for (const end of [0, 1, 6, 99])
    expect(crc32(bytes.subarray(end), crc32(bytes.subarray(0, end)))).toBe(zlibCrc32(bytes));
});

describe("gzip", () => {
  const members = [TEXT.slice(0, 50), "", TEXT.slice(50), ""].map((part) => gzipSync(part));

  it("gives all its members, whatever zeros follow", async () => {
    isSound(await loadColumns(gzipSync(TEXT)));
    isSound(await loadColumns(Buffer.concat(members)));
    isSound(await loadColumns(Buffer.concat([...members.slice(0, 3), Buffer.alloc(512)])));
  });

  it("is refused wherever a member is cut", async () => {
    const cuts = [gzipSync(TEXT), gzipSync(TEXT, { level: 0 })].flatMap((file) => cutsOf(file, 200));
    for (let end = 1; end < members[2].length; end++)
      cuts.push(Buffer.concat([members[0], members[2].subarray(0, end)]));
    for (const cut of cuts) expect(await loadRefusal(cut)).toMatch(/gzip file is cut short or spoilt.*again/);
  });

  it("never gives other numbers when spoilt", () => trySpoilt(Buffer.concat(members), 300, isSound));

  it("is refused once it has unpacked past the limit", async () => {
    const member = gzipSync(Buffer.alloc(2 ** 23, "1,2\n"));
    expect(await loadRefusal(Buffer.concat(Array(2000).fill(member)))).toMatch(
      /^too-large: the gzip file's content .*500 MB/,
    );
  });

  it("stops unpacking at a signal", async () => {
    const file = Buffer.concat(Array(2000).fill(gzipSync(Buffer.alloc(2 ** 20))));
    await expect(loadColumns(file, { signal: AbortSignal.timeout(30) })).rejects.toMatchObject({
      name: "TimeoutError",
    });
  });
});

describe("zip", () => {
  it("gives its only text file, stored or deflated", async () => {
    const files = {
      "data/": "",
      "data/a.csv": TEXT,
      "__MACOSX/data/._a.csv": "x",
      "map.pdf": "%PDF-1.4",
      "a.xml": "<?xml",
    };
    for (const level of [0, 6]) isSound(await loadColumns(zip(files, { level })));
    expect(await loadNotes(zip(files))).toMatch(/read "data\/a.csv", of 3 files/);
  });

  it("asks which of several, and takes a name with or without its folder", async () => {
    const file = zip({ "readme.txt": "Hello", "2021/a.csv": TEXT });
    expect(await loadRefusal(file)).toMatch(/set option entry to one of "readme.txt", "2021\/a.csv"/);
    expect(await loadRefusal(file, { entry: "b.csv" })).toMatch(/^bad-option: .*no file "b.csv"/);
    for (const entry of ["a.csv", "2021/a.csv"]) isSound(await loadColumns(file, { entry }));
    expect((await contentsOf({ content: file })).entries.map(({ name }) => name)).toEqual(["readme.txt", "2021/a.csv"]);
  });

  it("may hold other archives, to a depth", async () => {
    isSound(await loadColumns(gzipSync(zip({ "a.csv.gz": gzipSync(TEXT) }))));
    expect(await loadRefusal(t.slice(0, 5).reduce((file) => gzipSync(file), TEXT))).toMatch(/within 4 archives/);
  });

  it("names the entry in a refusal", async () => {
    expect(await loadRefusal(new File([zip({ "a.csv": `${TEXT}60,x` })], "b.zip"))).toMatch(/b.zip: a.csv: line 62/);
  });

  it.each([
    ["flags", 1, 2, /"a.csv" is encrypted/],
    ["method", 14, 2, /packed by method 14/],
    ["crc", 1, 4, /zip file is cut short or spoilt \(the checksum/],
    ["size", 4e9, 4, /^too-large/],
    ["size", 10, 4, /larger than it claims/],
  ])("is refused with the %s %d", async (field, value, length, message) => {
    expect(await loadRefusal(withField(zip({ "a.csv": TEXT }), FIELDS[field], value, length))).toMatch(message);
  });

  it("is refused when empty or cut, and never gives other numbers when spoilt", async () => {
    expect(await loadRefusal(zip({}))).toMatch(/archive is empty/);
    for (const cut of cutsOf(zip({ "a.csv": TEXT }), 50)) expect(await loadRefusal(cut)).toMatch(/zip.* cut short/);
    await trySpoilt(zip({ "a.csv": TEXT }), 300, isSound);
  });
});

it("a zip entry is chosen by the name that a user types, however it is stored", async () => {
  const old = zip({ "Z?rich.csv": TEXT, "Bern.csv": "t\n1\n" });
  for (let at = old.indexOf("Z?rich"); at >= 0; at = old.indexOf("Z?rich")) old[at + 1] = 0x81;
  const decomposed = zip({ "data/Zu\u0308rich.csv": TEXT, "Bern.csv": "t\n1\n" });
  const unmarked = withField(Buffer.from(decomposed), FIELDS.flags, 0, 2);
  for (const archive of [old, decomposed, unmarked]) {
    for (const entry of ["Z\u00fcrich.csv", "Zu\u0308rich.csv"]) isSound(await loadColumns(archive, { entry }));
  }
});

describe("what we do not read is named, with a remedy", () => {
  it.each([
    [Buffer.from("d0cf11e0a1b11ae1", "hex"), /old workbook \(.xls\), or one that is encrypted.*save it as .xlsx/],
    [zip({ mimetype: "", "content.xml": "" }), /\(.ods\).*save it as .xlsx/],
    [zip({ "xl/workbook.bin": "" }), /\(.xlsb\)/],
    [gzipSync("<html></html>"), /HTML or XML; save the table as CSV/],
    [gzipSync(`${"a.csv".padEnd(257, "\0")}ustar\0`), /tar archive.*unpack it first/],
    [Buffer.from("GRIB\0\0\0\x02"), /GRIB.*convert it to NetCDF/],
  ])("%#", async (file, message) => expect(await loadRefusal(file)).toMatch(message));

  it("as is a binary format in readTable", () => expect(() => readTable(gzipSync(TEXT))).toThrow(/gzip.*loadTable/));
});
