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
function optionsArgument(fields: readonly string[]): string {
  return fields.length > 0 ? `, {\n${fields.map((field) => `  ${field},\n`).join("")}}` : "";
}

/** How one file is read and interpolated. Without a `path`, it came from standard input. */
export interface FileCode {
  path: string | undefined;
  reading: ReadOptions;
  /** Without these, the file is only read. */
  curves?: InterpolateTableOptions;
}

function statementsFor({ path, reading, curves }: FileCode, index: number): string {
  const number = index > 0 ? index + 1 : "";
  const remark = path === undefined ? "// Pipe the data into this program, as you did into forcings plot.\n" : "";
  const source = path === undefined ? "await blob(process.stdin)" : quoted(path);
  const readFields =
    index > 0 && reading.clock
      ? [...fieldsOf({ ...reading, clock: undefined }), "clock: table.clock"]
      : fieldsOf(reading);
  const load = `${remark}const table${number} = await loadTable(${source}${optionsArgument(readFields)});\n`;
  if (!curves) return load;
  return `${load}const forcing${number} = interpolateTable(table${number}${optionsArgument(fieldsOf(curves))});\n`;
}

/** A program that loads the files, on the first one's clock, and interpolates them. */
export function codeFor(files: readonly FileCode[]): string {
  const forPipe = files.some(({ path }) => path === undefined) ? 'import { blob } from "node:stream/consumers";\n' : "";
  return [`${forPipe}import { interpolateTable, loadTable } from "forcings";\n`, ...files.map(statementsFor)].join(
    "\n",
  );
}
