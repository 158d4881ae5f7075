// Stored values to the numbers that they stand for (CF conventions, sections 2.2, 2.5.1 and 8.1).
import { show } from "../../../errors.js";
import { type Phrase, pass, say } from "../../../message.js";
import { counted } from "../../source.js";
import { NUMBER_ARRAYS, type Numbers, type NumberType, textAttribute, type Variable, wholeOf } from "./variables.js";

export type Floats = Float32Array | Float64Array;

/** What the NetCDF library leaves in a cell that was never written. */
const DEFAULT_FILLS: Record<NumberType, number> = {
  int8: -127,
  uint8: 255,
  int16: -32_767,
  uint16: 65_535,
  int32: -2_147_483_647,
  uint32: 4_294_967_295,
  int64: -(2 ** 63),
  uint64: 2 ** 64,
  float32: 15 * 2 ** 119,
  float64: 15 * 2 ** 119,
};

/** Some writers give numbers as text. */
function numbersIn({ attributes }: Variable, name: string): number[] {
  const value = attributes.get(name) ?? "";
  if (typeof value !== "string") return Array.from(value as ArrayLike<number | bigint>, Number);
  return (value.match(/[^\s,]+/g) ?? []).map(Number.parseFloat);
}

const isWhole = (value: unknown) =>
  typeof value === "object" && !(value instanceof Float32Array || value instanceof Float64Array);

/** The least and the greatest stored value that is valid, where the variable tells. */
function validRangeOf(variable: Variable, isPacked: boolean): (number | undefined)[] {
  const { attributes, type } = variable;
  const limits = (name: string) => {
    const value = attributes.get(name);
    // Some writers give the range of packed whole numbers in unpacked units, as floats. That cannot be applied safely.
    const isOfStored = type.includes("int") ? isWhole(value) : value instanceof NUMBER_ARRAYS[type as NumberType];
    return isOfStored || !isPacked ? numbersIn(variable, name) : [];
  };
  const [low = limits("valid_min")[0], high = limits("valid_max")[0]] = limits("valid_range");
  return [low, high];
}

/** Classic NetCDF has no unsigned types, so an attribute or the valid range tells that a signed one stands for one. */
function isUnsigned(variable: Variable, [low, high]: (number | undefined)[], count: number): boolean {
  const stated = textAttribute(variable, "_Unsigned").toLowerCase();
  if (stated === "true" || stated === "false") return stated === "true";
  if (variable.type.startsWith("u")) return true;
  if (high === undefined || (low ?? 0) < 0) return false;
  // In the variable's own type, the end of such a range reads as negative.
  return high < 0 ? low !== undefined : high >= count / 2 && high < count;
}

/** Unpacks the values of one variable. */
export class Unpacker {
  /** Single precision is kept, so that a key reads 47.1 and not 47.099998. */
  readonly Array: Float32ArrayConstructor | Float64ArrayConstructor;
  private invalid = 0;
  private readonly missing: number[];
  /** The default fill of a byte, which may also be meant as a value. */
  private readonly doubtful: number = NaN;
  private readonly low: number;
  private readonly high: number;
  private readonly scale: number;
  private readonly offset: number;
  private readonly isSingle: boolean;
  /** Where the sign is not that of the stored type: the count of the type's values, and the least that is meant. */
  private readonly wrap: number = 0;
  private readonly least: number = -Infinity;

  constructor(private readonly variable: Variable) {
    const { attributes } = variable;
    const type = variable.type as NumberType;
    const width = NUMBER_ARRAYS[type].BYTES_PER_ELEMENT;

    const packing = ["scale_factor", "add_offset"].filter((name) => attributes.has(name));
    [this.scale = 1] = numbersIn(variable, "scale_factor");
    [this.offset = 0] = numbersIn(variable, "add_offset");
    if (Number.isNaN(this.scale + this.offset)) throw new Error(`the packing of ${variable.name} is not a number`);
    const fitsSingle = type === "float32" || width <= 2;
    const isPackedSingle = fitsSingle && packing.every((name) => attributes.get(name) instanceof Float32Array);
    this.isSingle = packing.length > 0 ? isPackedSingle : type === "float32";
    this.Array = this.isSingle ? Float32Array : Float64Array;

    const range = validRangeOf(variable, packing.length > 0);
    if (type.includes("int") && isUnsigned(variable, range, 256 ** width) !== type.startsWith("u")) {
      this.wrap = 256 ** width;
      this.least = type.startsWith("u") ? -this.wrap / 2 : 0;
    }
    const asStored = (value: number) => (type === "float32" ? Math.fround(value) : this.withSign(value));
    const [low = -Infinity, high = Infinity] = range.map((limit) => limit && asStored(limit));
    [this.low, this.high] = [low, high];

    // A marker in single precision on a variable in double may have been written either way.
    const isLoose = type === "float64" && attributes.get("missing_value") instanceof Float32Array;
    const marked = [...numbersIn(variable, "_FillValue"), ...numbersIn(variable, "missing_value")];
    this.missing = marked.flatMap((value) => (isLoose ? [value, +value.toPrecision(7)] : asStored(value)));
    // With the other sign, the default fill lies in the middle of the values.
    if (attributes.has("_FillValue") || this.wrap > 0) return;
    if (width === 1) this.doubtful = this.scaled(DEFAULT_FILLS[type]);
    else this.missing.push(DEFAULT_FILLS[type]);
  }

  private withSign(value: number): number {
    if (this.wrap === 0) return value;
    return value < this.least ? value + this.wrap : value >= this.least + this.wrap ? value - this.wrap : value;
  }

  private scaled(value: number): number {
    return this.isSingle
      ? Math.fround(Math.fround(value * this.scale) + this.offset)
      : value * this.scale + this.offset;
  }

  unpack(stored: number | bigint): number {
    const value = this.withSign(Number(stored));
    for (let i = 0; i < this.missing.length; i++) if (value === this.missing[i]) return NaN;
    if (value < this.low || value > this.high) {
      this.invalid++;
      return NaN;
    }
    return this.scaled(value);
  }

  /** Tells what was doubtful among the unpacked values. */
  note(values: Floats, notes: Phrase[]): void {
    const name = show(this.variable.name);
    if (this.invalid > 0)
      notes.push(`read ${counted(this.invalid, "value")} outside the valid range of ${name} as missing`);
    if (Number.isNaN(this.doubtful) || !values.includes(this.doubtful)) return;
    const fault = `${name} has the value ${this.doubtful}, which NetCDF also leaves in bytes that were never written`;
    notes.push(say`${fault}; if it is no measurement, ${pass("missingValues", [this.doubtful])}`);
  }
}

/** All the numbers of a variable. */
export function valuesOf(variable: Variable): Floats {
  const stored = variable.read(wholeOf(variable)) as Numbers;
  const unpacker = new Unpacker(variable);
  const values = new unpacker.Array(stored.length);
  for (let i = 0; i < stored.length; i++) values[i] = unpacker.unpack(stored[i]);
  return values;
}
