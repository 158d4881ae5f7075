// JSON-stat, in which Eurostat and most statistical offices answer: one run of values over several dimensions.
import { show } from "../../../errors.js";
import { badFile, checkCells } from "../../source.js";
import type { JsonColumns } from "./fields.js";
import { isList, isRecord, isScalar, isTimeKey, type JsonRecord } from "./values.js";

const recordOf = (value: unknown): JsonRecord => (isRecord(value) ? value : {});

/** A dataset as a long table, with a row for each place in it. Undefined for any other record. */
export function ofJsonStat(dataset: JsonRecord): { rows: number; read(count: number): JsonColumns } | undefined {
  const { dimension, value } = dataset;
  if (!isRecord(dimension) || isScalar(value)) return undefined;
  // Version 1 keeps these among the dimensions.
  const { id, size, role } = dataset.id && dataset.size ? dataset : dimension;
  if (!isList(id) || !isList(size)) return undefined;
  const { time } = recordOf(role);
  const isTime = (name: string) => (isList(time) ? time.includes(name) : isTimeKey(name));
  const rows = size.reduce((product: number, each) => product * Number(each), 1);
  const misfit = (name: string) => badFile(`${show(name)} does not fit the dataset's "size"; download it again`);

  const read = (most: number): JsonColumns => {
    const count = Math.min(most, rows);
    if (isList(value) && value.length !== rows) throw misfit("value");
    const axes = Array.from(id, String).map((name, i) => {
      const codes = codesOf(dimension[name]);
      if (codes.length !== size[i]) throw misfit(name);
      return { name, codes };
    });
    const kept = axes.filter(({ name, codes }) => codes.length > 1 || isTime(name));
    checkCells(count * (kept.length + 1), "with a row for each place the dataset", "ask for a part of it");
    // The last dimension runs fastest.
    let stride = rows;
    const columns = kept.map(({ name, codes }) => {
      stride /= codes.length;
      return {
        name,
        values: Array.from({ length: count }, (_, row) => codes[Math.floor(row / stride) % codes.length]),
      };
    });
    columns.sort((a, b) => +isTime(b.name) - +isTime(a.name));
    const values = Array.from({ length: count }, (_, row) => (value as JsonRecord)[row]);
    return { columns: [...columns, { name: "value", values }], notes: [] };
  };
  return { rows, read };
}

/** A dimension's codes in their order. One with a single code needs no index. */
function codesOf(dimension: unknown): string[] {
  const { index, label } = recordOf(recordOf(dimension).category);
  if (isList(index)) return Array.from(index, String);
  const places = recordOf(index ?? label);
  return Object.keys(places).sort((a, b) => Number(places[a]) - Number(places[b]));
}
