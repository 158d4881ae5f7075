// The page's settings as a program.
import type { InterpolateTableOptions } from "../engine/table-interpolant.js";
import type { ReadOptions } from "../read/read-options.js";

/** JSON's quoting is JavaScript's. What could end a script element, a line or a line's direction is escaped too. */
function quoted(text: string): string {
  const escaped = (sign: string): string => `\\u{${sign.codePointAt(0)?.toString(16)}}`;
  return JSON.stringify(text).replace(/[<\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, escaped);
}

function keyOf(name: string): string {
  // Written in any other way, this key would set the object's prototype.
  if (name === "__proto__") return `[${quoted(name)}]`;
  return /^[a-z_]\w*$/i.test(name) ? name : quoted(name);
}

function fieldsOf(record: object): string[] {
  const given = Object.entries(record).filter(([, value]) => value !== undefined);
  return given.map(([name, value]) => `${keyOf(name)}: ${literal(value)}`);
}

function literal(value: unknown): string {
  if (typeof value === "string") return quoted(value);
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  return typeof value === "object" && value !== null ? `{ ${fieldsOf(value).join(", ")} }` : String(value);
}

/** A call's last argument, with one option on each line; nothing where there is none. */
function optionsArgument(options: object): string {
  const lines = fieldsOf(options).map((field) => `  ${field},\n`);
  return lines.length > 0 ? `, {\n${lines.join("")}}` : "";
}

/** A program that loads the file and interpolates it with these options. */
export function codeFor(fileName: string, reading: ReadOptions, curves: InterpolateTableOptions): string {
  return `import { interpolateTable, loadTable } from "forcings";

const table = await loadTable(${quoted(fileName)}${optionsArgument(reading)});
const forcing = interpolateTable(table${optionsArgument(curves)});
`;
}
