// Stored values to the numbers that they stand for (CF conventions, sections 2.5.1 and 8.1).
import { NUMBER_ARRAYS, type Numbers, type NumberType, textAttribute, type Variable, wholeOf } from "./variables.js";

/** What the NetCDF library leaves in a cell that was never written. */
const DEFAULT_FILLS: Record<NumberType, number | bigint> = {
  int8: -127,
  uint8: 255,
  int16: -32_767,
  uint16: 65_535,
  int32: -2_147_483_647,
  uint32: 4_294_967_295,
  int64: -9_223_372_036_854_775_806n,
  uint64: 18_446_744_073_709_551_614n,
  float32: 15 * 2 ** 119,
  float64: 15 * 2 ** 119,
};

export function fillValueOf({ attributes, type }: Variable): number | bigint {
  const own = attributes.get("_FillValue");
  return (typeof own === "object" ? own[0] : undefined) ?? DEFAULT_FILLS[type as NumberType];
}

/** Some writers give numbers as text. */
function numbersIn({ attributes }: Variable, name: string): number[] {
  const value = attributes.get(name) ?? "";
  if (typeof value !== "string") return Array.from(value as ArrayLike<number | bigint>, Number);
  return (value.match(/[^\s,]+/g) ?? []).map(Number.parseFloat);
}

/** Unpacks the values of one variable. */
export class Unpacker {
  /** Single precision is kept, so that a key reads 47.1 and not 47.099998. */
  readonly Array: Float32ArrayConstructor | Float64ArrayConstructor;
  /** How many values so far lay outside the variable's valid range. */
  invalid = 0;
  private readonly missing: number[];
  private readonly low: number;
  private readonly high: number;
  private readonly scale: number;
  private readonly offset: number;
  private readonly isSingle: boolean;
  /** What a negative value lacks, where a signed type stands in for an unsigned one. */
  private readonly wrap: number;

  constructor(variable: Variable) {
    const { attributes, type } = variable;
    const Stored = NUMBER_ARRAYS[type as NumberType];
    const isUnsigned = type.startsWith("int") && textAttribute(variable, "_Unsigned").toLowerCase() === "true";
    this.wrap = isUnsigned ? 256 ** Stored.BYTES_PER_ELEMENT : 0;
    const asStored = (value: number) =>
      type === "float32" ? Math.fround(value) : value < 0 ? value + this.wrap : value;

    const packing = ["scale_factor", "add_offset"].filter((name) => attributes.has(name));
    [this.scale = 1] = numbersIn(variable, "scale_factor");
    [this.offset = 0] = numbersIn(variable, "add_offset");
    if (Number.isNaN(this.scale + this.offset)) throw new Error(`the packing of ${variable.name} is not a number`);
    const fitsSingle = type === "float32" || Stored.BYTES_PER_ELEMENT <= 2;
    const isPackedSingle = fitsSingle && packing.every((name) => attributes.get(name) instanceof Float32Array);
    this.isSingle = packing.length > 0 ? isPackedSingle : type === "float32";
    this.Array = this.isSingle ? Float32Array : Float64Array;

    // Every value of a byte may be meant, so only a stated one is missing.
    const unwritten =
      attributes.has("_FillValue") || Stored.BYTES_PER_ELEMENT === 1 ? [] : [Number(fillValueOf(variable))];
    const marked = [...numbersIn(variable, "_FillValue"), ...numbersIn(variable, "missing_value"), ...unwritten];
    // A marker in single precision on a variable in double may have been written either way.
    const isLoose = type === "float64" && attributes.get("missing_value") instanceof Float32Array;
    this.missing = marked.flatMap((value) => (isLoose ? [value, +value.toPrecision(7)] : asStored(value)));

    // A range in another type than the packed values is in unpacked units, against the conventions.
    const bounds = (name: string) =>
      packing.length === 0 || attributes.get(name) instanceof Stored ? numbersIn(variable, name).map(asStored) : [];
    const range = bounds("valid_range");
    this.low = range[0] ?? bounds("valid_min")[0] ?? -Infinity;
    this.high = range[1] ?? bounds("valid_max")[0] ?? Infinity;
  }

  unpack(stored: number | bigint): number {
    let value = Number(stored);
    if (value < 0) value += this.wrap;
    if (this.missing.includes(value)) return NaN;
    if (value < this.low || value > this.high) {
      this.invalid++;
      return NaN;
    }
    return (this.isSingle ? Math.fround(value * this.scale) : value * this.scale) + this.offset;
  }
}

/** All the numbers of a variable. */
export function valuesOf(variable: Variable): Float32Array | Float64Array {
  const stored = variable.read(wholeOf(variable)) as Numbers;
  const unpacker = new Unpacker(variable);
  const values = new unpacker.Array(stored.length);
  for (let i = 0; i < stored.length; i++) values[i] = unpacker.unpack(stored[i]);
  return values;
}
