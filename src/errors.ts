import { type Phrase, say } from "./message.js";

/** The kind of refusal that a {@link ForcingsError} stands for. */
export type ErrorCode = "out-of-range" | "bad-data" | "bad-option" | "bad-file" | "too-large";

const phrases = new WeakMap<Error, Phrase>();

/** Every refusal by this package. The message names the thing, its place and the remedy. */
export class ForcingsError extends Error {
  override readonly name = "ForcingsError";
  /** The kind of refusal, for programs to branch on. */
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: Phrase) {
    super(String(message));
    this.code = code;
    phrases.set(this, message);
  }
}

/** An error's message, with its parts. */
export function phraseOf(error: Error): Phrase {
  return phrases.get(error) ?? error.message;
}

const LONGEST_QUOTE = 80;

/** A user's value as it should stand in a message: short, and with its type evident. */
export function show(value: unknown): string {
  if (typeof value === "string") {
    return JSON.stringify(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value);
  }
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) return `an array of length ${value.length}`;
  const kind = value.constructor?.name ?? "Object";
  return kind === "Object" ? "an object" : `${/^[AEIO]/.test(kind) ? "an" : "a"} ${kind}`;
}

const LONGEST_LIST = 40;

/** Names or choices as they should stand in a message. */
export function showList(values: readonly unknown[]): string {
  const rest = values.length - LONGEST_LIST;
  return values.slice(0, LONGEST_LIST).map(show).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}

const MOST_NAMED = 3;

/** Some columns in a message, such as `columns "a", "b", "c" and 7 more`. */
export function showColumns(columns: readonly { name: string }[]): string {
  const named = columns.slice(0, MOST_NAMED).map(({ name }) => show(name));
  const more = columns.length > MOST_NAMED ? ` and ${columns.length - MOST_NAMED} more` : "";
  return `column${columns.length > 1 ? "s" : ""} ${named.join(", ")}${more}`;
}

/** Runs a step, and puts its subject, such as a file or a row, before any refusal. */
export function naming<Result>(subject: Phrase | undefined, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    if (!subject || !(error instanceof ForcingsError)) throw error;
    throw new ForcingsError(error.code, say`${subject}: ${phraseOf(error)}`);
  }
}
