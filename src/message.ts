// Errors and notes are built from parts, so that each reader gets their own words: a programmer `ties: "mean"`,
// someone at a shell `--ties mean`, and someone at the page the name of a field. `app-shared/wording.ts` has those two.

/** A time or a length of time. `text` is its date, or its length with a unit, once the clock is known. */
export interface TimePart {
  kind: "time" | "duration";
  value: number;
  text?: string;
}

/** An option, alone or with the values to choose from. Advice has a verb before it, such as "pass". */
export interface OptionPart {
  kind: "option";
  name: string;
  values: (TimePart | { kind: "value"; value: unknown })[];
  isAdvice: boolean;
}

/** Parts are plain data, so they can leave a worker. */
export type Part =
  | string
  | TimePart
  | OptionPart
  | { kind: "notation"; inCode: string; typed: string }
  | { kind: "remedy"; fault: string; column?: string; parts: Part[] };

/** A sentence, or a piece of one. As a string it has the words for a programmer. */
export class Message {
  readonly parts: Part[];

  constructor(parts: Part[]) {
    this.parts = parts;
  }

  toString(): string {
    return this.parts.map(wordPart).join("");
  }
}

/** Words that may have parts. A plain template would flatten them, so join phrases with {@link say}. */
export type Phrase = string | Message;

export function partsOf(phrase: Phrase | number): Part[] {
  return phrase instanceof Message ? phrase.parts : [String(phrase)];
}

/** A template that keeps the parts of what stands in it. */
export function say(texts: TemplateStringsArray, ...phrases: (Phrase | number)[]): Message {
  return new Message(texts.flatMap((text, i) => (i < phrases.length ? [text, ...partsOf(phrases[i])] : [text])));
}

/** As `Array.join`. */
export function joined(phrases: readonly Phrase[], separator: string): Message {
  return new Message(phrases.flatMap((phrase, i) => (i > 0 ? [separator, ...partsOf(phrase)] : partsOf(phrase))));
}

function optionWith(name: string, choices: readonly unknown[], isAdvice: boolean): Message {
  const values = choices.map((value) =>
    value instanceof Message ? (value.parts[0] as TimePart) : { kind: "value" as const, value },
  );
  return new Message([{ kind: "option", name, values, isAdvice }]);
}

/** `option ties`, or with values `ties: "mean" or "last"`. A value may be a {@link duration} or a {@link moment}. */
export function option(name: string, ...choices: unknown[]): Message {
  return optionWith(name, choices, false);
}

/** The same as advice: `pass ties: "mean"`, or with no value `pass option ties`. */
export function pass(name: string, ...choices: unknown[]): Message {
  return optionWith(name, choices, true);
}

/** A time on the data's axis. On a table with dates it gets its date. */
export function moment(value: number): Message {
  return new Message([{ kind: "time", value }]);
}

/** A length on the data's axis. On a table with dates, people who type it need its unit. */
export function duration(value: number): Message {
  return new Message([{ kind: "duration", value }]);
}

/** What is written one way in code and another in a flag, such as `[low, high]`. An index has no typed form. */
export function notation(inCode: string, typed = ""): Message {
  return new Message([{ kind: "notation", inCode, typed }]);
}

/** Marks the words of a note that mend a fault, perhaps of one column, so that a later error can give them too. */
export function remedyFor(fault: string, phrase: Phrase, column?: string): Message {
  return new Message([{ kind: "remedy", fault, column, parts: partsOf(phrase) }]);
}

/** The words that a note marked with {@link remedyFor}: that column's, or else the first, as a pivot renames columns. */
export function remedyIn(notes: readonly string[] | undefined, fault: string, column?: string): Message | undefined {
  const remedies = phrasesOf(notes ?? [])
    .flatMap(partsOf)
    .flatMap((part) => (typeof part !== "string" && part.kind === "remedy" && part.fault === fault ? part : []));
  const remedy = remedies.find((each) => each.column === column) ?? remedies[0];
  return remedy && new Message(remedy.parts);
}

/** Users get notes as strings, and a table stays plain data. So the parts are kept beside the list. */
const phrasesByNotes = new WeakMap<readonly string[], Map<string, Phrase>>();

/** Notes as users get them. {@link phrasesOf} gives their parts back. */
export function notesOf(phrases: readonly Phrase[]): string[] {
  const notes = phrases.map(String);
  phrasesByNotes.set(notes, new Map(notes.map((note, i) => [note, phrases[i]])));
  return notes;
}

/** The parts of a list from {@link notesOf}. Notes from anywhere else stay as they are. */
export function phrasesOf(notes: readonly string[]): Phrase[] {
  return notes.map((note) => phrasesByNotes.get(notes)?.get(note) ?? note);
}

/** "a", "a or b", "a, b or c". */
export function alternatives(texts: readonly string[]): string {
  return texts.length > 1 ? `${texts.slice(0, -1).join(", ")} or ${texts.at(-1)}` : texts.join("");
}

/** A value as it is written in JavaScript. */
function literal(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  if (typeof value !== "object" || value === null)
    return typeof value === "string" ? JSON.stringify(value) : `${value}`;
  const key = (name: string): string => (/^[a-z_$][\w$]*$/i.test(name) ? name : literal(name));
  return `{ ${Object.entries(value)
    .map(([name, each]) => `${key(name)}: ${literal(each)}`)
    .join(", ")} }`;
}

function wordPart(part: Part): string {
  if (typeof part === "string") return part;
  switch (part.kind) {
    case "time":
      return part.text ? `${part.value} (${part.text})` : `${part.value}`;
    case "duration":
      return `${part.value}`;
    case "notation":
      return part.inCode;
    case "remedy":
      return part.parts.map(wordPart).join("");
    case "option": {
      const values = alternatives(part.values.map(({ value }) => literal(value)));
      return (part.isAdvice ? "pass " : "") + (values ? `${part.name}: ${values}` : `option ${part.name}`);
    }
  }
}
