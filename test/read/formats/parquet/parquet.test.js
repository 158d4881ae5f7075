import { execFileSync } from "node:child_process";
import { brotliCompressSync, gzipSync } from "node:zlib";
import { parquetWriteBuffer } from "hyparquet-writer";
import { describe, expect, it } from "vitest";
import { CODECS } from "../../../../src/read/formats/parquet/codecs.js";
import { contentsOf } from "../../../../src/read/load.js";
import { describeWith } from "../../../support/tools.js";
import { cutsOf, loadColumns, loadNotes, loadRefusal, trySpoilt } from "../support.js";

/** A file of columns, each given as its values and its element of the schema. */
function parquet(columns, options) {
  const entries = Object.entries(columns);
  const fields = entries.map(([name, [, element]]) => ({ name, repetition_type: "OPTIONAL", ...element }));
  const columnData = entries.map(([name, [data, { encoding }]]) => ({ name, data, encoding }));
  const schema = [{ name: "root", num_children: fields.length }, ...fields];
  return new Uint8Array(parquetWriteBuffer({ columnData, schema, ...options }));
}

const DOUBLE = { type: "DOUBLE" };
const stamp = (unit, isAdjustedToUTC) => ({
  type: "INT64",
  logical_type: { type: "TIMESTAMP", unit, isAdjustedToUTC },
});
const START = Date.UTC(2021, 5, 1);
const t = [...Array(300).keys()];
const LONG = { t: [t, DOUBLE], v: [t.map(Math.sin), DOUBLE] };

describe("Parquet that hyparquet-writer wrote", () => {
  it("has its numbers of every type, with NaN for null, and finds the time among them", async () => {
    const file = parquet({
      double: [[0.1, null], DOUBLE],
      float: [[0.1, -99.99], { type: "FLOAT" }],
      long: [[-5n, 2n ** 40n], { type: "INT64" }],
      unsigned: [[4e9, 1], { type: "INT32", converted_type: "UINT_32" }],
      decimal: [[12.34, -0.07], { type: "INT32", converted_type: "DECIMAL", scale: 2, precision: 6 }],
      blob: [[{ a: 1 }, null], { type: "BYTE_ARRAY", converted_type: "JSON" }],
      day: [[-1, 18_779], { type: "INT32", converted_type: "DATE" }],
    });
    expect(await loadColumns(file, { missingValues: [-99.99] })).toEqual({
      day: [-864e5, START],
      double: [0.1, NaN],
      float: [Math.fround(0.1), NaN],
      long: [-5, 2 ** 40],
      unsigned: [4e9, 1],
      decimal: [12.34, -0.07],
    });
    expect(await loadNotes(file)).toMatch(/left out column "blob"/);
    expect((await contentsOf({ content: file })).variables).toContainEqual({ name: "day", about: "dates" });
  });

  it.each([
    ["MILLIS", 1n],
    ["MICROS", 1000n],
    ["NANOS", 1_000_000n],
  ])("has stamps in %s, which a zone moves only if they are not UTC", async (unit, scale) => {
    const timesOf = async (isUtc) => {
      const time = [[BigInt(START) * scale, BigInt(START + 1) * scale], stamp(unit, isUtc)];
      return (await loadColumns(parquet({ v: [[3, 4], DOUBLE], time }), { timeZone: "Europe/Berlin" })).time;
    };
    expect(await timesOf(true)).toEqual([START, START + 1]);
    expect(await timesOf(false)).toEqual([START - 72e5, START - 72e5 + 1]);
  });

  it.each(["UNCOMPRESSED", "SNAPPY", "GZIP", "BROTLI"])("is whole over several row groups in %s", async (codec) => {
    const compressors = { GZIP: gzipSync, BROTLI: brotliCompressSync };
    expect(await loadColumns(parquet(LONG, { codec, compressors, rowGroupSize: 70 }))).toEqual({ t, v: LONG.v[0] });
  });

  it("takes where and pivot", async () => {
    const site = [["A", "B", "A", "B"], { type: "BYTE_ARRAY", converted_type: "UTF8" }];
    const file = parquet({ time: [[0, 0, 1, 1], DOUBLE], site, v: [[1, 2, 3, 4], DOUBLE] });
    expect(await loadColumns(file, { where: { site: "B" } })).toEqual({ time: [0, 1], v: [2, 4] });
    expect(await loadColumns(file, { pivot: "site" })).toEqual({ time: [0, 1], A: [1, 3], B: [2, 4] });
  });

  it("is refused where hyparquet may misread it", async () => {
    const element = { type: "INT32", converted_type: "UINT_32", encoding: "DELTA_BINARY_PACKED" };
    expect((await loadColumns(parquet({ t: [[1, 2], element] }))).t).toEqual([1, 2]);
    expect(await loadRefusal(parquet({ t: [[4e9, 4e9 + 1], element] }))).toMatch(/"t" has large unsigned numbers/);
  });

  it.each([
    ["a run longer than its page", [0xfe, 0xff, 0xff, 0xff, 0x07], /values are broken/],
    ["an index past its dictionary", [2 * Math.ceil(t.length / 8) + 1, 0xff], /"v" lacks some of its values/],
  ])("is refused with %s", async (_, replacement, message) => {
    const v = [t.map((i) => i % 3), { ...DOUBLE, encoding: "RLE_DICTIONARY" }];
    const file = Buffer.from(parquet({ t: LONG.t, v }, { codec: "UNCOMPRESSED" }));
    // The indexes 0, 1, 2, 0 in two bits each, and on. The header of their run is the byte before.
    file.set(replacement, file.indexOf("244992", 0, "hex") - 1);
    expect(await loadRefusal(file)).toMatch(message);
  });

  it("reads an empty block of LZ4", () => expect(CODECS.LZ4_RAW(Uint8Array.of(0), 0)).toHaveLength(0));

  it("is refused when cut, and throws only our own errors when spoilt", async () => {
    const file = parquet({ t: [t.slice(0, 20), DOUBLE], v: [Array(20).fill(1), DOUBLE] });
    for (const cut of cutsOf(file, 30)) expect(await loadRefusal(cut)).toMatch(/Parquet file is cut short or spoilt/);
    await trySpoilt(file, 300, (columns) => expect(Object.values(columns)[0].length).toBeLessThanOrEqual(20));
  });
});

describe("a page in Zstandard", () => {
  /** A frame of RFC 8878 whose blocks each repeat the byte 7. Its window is 2 to the power of `bits`. */
  function frame(bits, lengths) {
    const blocks = lengths.flatMap((length, i) => {
      const header = 8 * length + 2 + Number(i === lengths.length - 1);
      return [header & 255, (header >> 8) & 255, header >> 16, 7];
    });
    return Uint8Array.from([0x28, 0xb5, 0x2f, 0xfd, 0, 8 * (bits - 10), ...blocks]);
  }

  it("is read, in several frames too", () => {
    expect(CODECS.ZSTD(Buffer.concat([frame(17, [5, 9]), frame(17, [6])]), 20)).toEqual(new Uint8Array(20).fill(7));
  });

  it("is stopped as soon as it passes its size, or asks for a huge window", async () => {
    // 40 kB that stand for 1.3 GB.
    const compressors = { ZSTD: () => frame(17, Array(10_000).fill(2 ** 17)) };
    expect(await loadRefusal(parquet(LONG, { codec: "ZSTD", compressors }))).toMatch(/page is larger than it claims/);
    expect(() => CODECS.ZSTD(frame(30, [5]), 5)).toThrow(/too much memory/);
  });
});

/** A file with the footer that pandas writes. */
function frameOf(columns, levels, types = {}) {
  const fields = Object.entries(types).map(([field_name, numpy_type]) => ({ field_name, numpy_type }));
  return parquet(columns, {
    kvMetadata: [{ key: "pandas", value: JSON.stringify({ index_columns: levels, columns: fields }) }],
  });
}

describe("the index of pandas", () => {
  const co2 = [[317, 318.6, 320.2], DOUBLE];
  const range = (name, start, stop, step) => [{ kind: "range", name, start, stop, step }];
  const unnamed = "__index_level_0__";

  it.each([
    ["a range", {}, range("year", 1960, 1965, 2), ["year", 1960, 1962, 1964]],
    ["a range with no name", {}, range(null, 1960, 1963, 1), ["index", 1960, 1961, 1962]],
    ["a named column", { age: [[5, 6, 9], DOUBLE] }, ["age"], ["age", 5, 6, 9]],
    ["a column with no name", { [unnamed]: [[0, 0.5, 2], DOUBLE] }, [unnamed], [unnamed, 0, 0.5, 2]],
  ])("is the time where it is %s", async (_, stored, levels, [name, ...times]) => {
    expect(Object.entries(await loadColumns(frameOf({ co2, ...stored }, levels)))).toEqual([
      [name, times],
      ["co2", co2[0]],
    ]);
  });

  it.each([
    ["only counts the rows", "x", {}, range(null, 0, 3, 1)],
    ["is out of date", "x", {}, range("year", 1960, 2020, 1)],
    ["was left by a slice", "time", {}, range(null, 10, 13, 1)],
    ["was left by a filter", "time", { [unnamed]: [[3, 8, 9], DOUBLE] }, [unnamed]],
  ])("is not the time where it %s", async (_, name, stored, levels) => {
    const [first] = Object.entries(await loadColumns(frameOf({ [name]: [[1, 2, 4], DOUBLE], co2, ...stored }, levels)));
    expect(first).toEqual([name, [1, 2, 4]]);
  });

  describeWith(["pandas"], "of periods", () => {
    it("has the starts that pandas gives", async () => {
      const units = ["A-DEC", "A-JUN", "Q-DEC", "Q-MAR", "M", "3M", "W-SUN", "W-WED", "B", "D", "H", "15T", "S"];
      const ordinals = [-14, 3, 51];
      const starts = `[[pandas.Period(ordinal=o, freq=u).start_time.value // 10**6 for o in ${JSON.stringify(ordinals)}] for u in ${JSON.stringify(units)}]`;
      const judged = JSON.parse(
        execFileSync("/usr/bin/python3", ["-W", "ignore", "-c", `import pandas; print(${starts})`]),
      );
      for (const [i, unit] of units.entries()) {
        const file = frameOf({ co2, p: [ordinals.map(BigInt), { type: "INT64" }] }, ["p"], { p: `period[${unit}]` });
        expect((await loadColumns(file)).p, unit).toEqual(judged[i]);
      }
    });
  });
});
