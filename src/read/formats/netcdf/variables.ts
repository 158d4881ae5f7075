// The model that classic NetCDF and NetCDF-4 share.
import { show } from "../../../errors.js";
import type { Phrase } from "../../../message.js";
import { BYTES_PER_VALUE, checkSize } from "../../source.js";
import { named } from "./names.js";

/** The array that holds each type of number. */
export const NUMBER_ARRAYS = {
  int8: Int8Array,
  uint8: Uint8Array,
  int16: Int16Array,
  uint16: Uint16Array,
  int32: Int32Array,
  uint32: Uint32Array,
  int64: BigInt64Array,
  uint64: BigUint64Array,
  float32: Float32Array,
  float64: Float64Array,
};

export type NumberType = keyof typeof NUMBER_ARRAYS;
export type Numbers = InstanceType<(typeof NUMBER_ARRAYS)[NumberType]>;

export interface Dimension {
  name: string;
  size: number;
}

/** Consecutive indexes along one dimension. */
export interface Range {
  start: number;
  count: number;
}

export interface Variable {
  name: string;
  /** A text of type "char" runs along the last dimension, a byte at a time. "other" is a compound or the like. */
  type: NumberType | "char" | "string" | "other";
  dimensions: Dimension[];
  attributes: Map<string, string | Numbers>;
  /** The shape of the blocks in which it is stored, if it is. */
  chunks?: number[];
  /** The stored values, with the last dimension running fastest. */
  read(ranges: Range[]): Numbers | string[];
}

export interface Dataset {
  dimensions: Dimension[];
  variables: Variable[];
}

export function isNumeric({ type }: Variable): boolean {
  return type in NUMBER_ARRAYS;
}

export function isText({ type }: Variable): boolean {
  return type === "char" || type === "string";
}

export function textAttribute({ attributes }: Variable, name: string): string {
  const value = attributes.get(name);
  return typeof value === "string" ? value.trim() : "";
}

/** The variables that an attribute such as `coordinates` lists. */
export function referencesOf({ variables }: Dataset, variable: Variable, attribute: string): Variable[] {
  const names = textAttribute(variable, attribute).match(/\S+/g) ?? [];
  return names.flatMap((name) => named(variables, name, variable.name) ?? []);
}

export function noteUnits(variables: readonly Variable[], notes: Phrase[]): void {
  const units = variables.map((each) => [each.name, textAttribute(each, "units")]).filter(([, unit]) => unit !== "");
  if (units.length > 0) notes.push(`units: ${units.map((each) => each.join(" in ")).join(", ")}`);
}

export function product(counts: readonly number[]): number {
  return counts.reduce((all, count) => all * count, 1);
}

/** The dimensions that a variable's values lie along. The last of type "char" only counts letters. */
export function axesOf({ type, dimensions }: Variable): Dimension[] {
  return type === "char" && dimensions.length > 1 ? dimensions.slice(0, -1) : dimensions;
}

/** All of a variable, unless that is over the limit. */
export function wholeOf({ name, dimensions }: Variable): Range[] {
  checkSize(BYTES_PER_VALUE * product(dimensions.map(({ size }) => size)), `the NetCDF variable ${show(name)}`);
  return dimensions.map(({ size }) => ({ start: 0, count: size }));
}

/** Text up to its first NUL. It should be UTF-8, but older programs write Latin-1. */
export function textOfBytes(bytes: Uint8Array): string {
  const end = bytes.indexOf(0);
  const used = end < 0 ? bytes : bytes.subarray(0, end);
  const text = new TextDecoder().decode(used);
  return text.includes("\ufffd") ? new TextDecoder("latin1").decode(used) : text;
}

/** All the texts of a variable of type "char" or "string". */
export function textsOf(variable: Variable): string[] {
  const values = variable.read(wholeOf(variable));
  if (Array.isArray(values)) return values.map((text) => text.trim());
  const count = product(axesOf(variable).map(({ size }) => size));
  const length = values.length / count;
  return Array.from({ length: count }, (_, i) =>
    textOfBytes(values.subarray(i * length, (i + 1) * length) as Uint8Array).trim(),
  );
}
