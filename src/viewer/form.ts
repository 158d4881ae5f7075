// The settings. Each field is named after its option, so the forms hold what the command line's flags would.

import { MS_PER_UNIT } from "../frames/clock.js";
import type { Axis } from "../frontend/axis.js";
import { rewordOptions, rewordTimes } from "../frontend/reword.js";
import { listIn, type Typed } from "../frontend/typed.js";
import { METHOD_NAMES, METHODS, type MethodName } from "../methods/index.js";
import { MISSING_RULES } from "../series/missing.js";
import { SIDE_RULES } from "../series/outside.js";
import { TIE_RULES } from "../series/ties.js";
import { colourOf, DATA_COLOUR } from "./colours.js";
import { byId, coloured, make } from "./dom.js";

type Field = HTMLInputElement | HTMLSelectElement;

/** The first choice leaves the option out. */
const CHOICES: Readonly<Record<string, readonly string[]>> = {
  outside: ["default", ...SIDE_RULES, "repeat", "0"],
  ties: TIE_RULES,
  missing: MISSING_RULES,
  timeUnit: ["default", ...Object.keys(MS_PER_UNIT)],
  dateOrder: ["auto", "dmy", "mdy", "ymd"],
  decimal: ["auto", ".", ","],
  header: ["auto", "true", "false"],
};

export function fieldOf(name: string): Field | null {
  return document.querySelector<Field>(`aside [name="${name}"]`);
}

function showChoices(id: string, choices: readonly [name: string, colour: string][], ticked: readonly string[]): void {
  const labels = document.createDocumentFragment();
  for (const [name, colour] of choices) {
    const box = make("input", { type: "checkbox", value: name, checked: ticked.includes(name) });
    labels.append(make("label", {}, coloured(box, colour), name));
  }
  byId(id).replaceChildren(labels);
}

function tickedIn(id: string): string[] {
  return Array.from(byId(id).querySelectorAll<HTMLInputElement>(":checked"), (box) => box.value);
}

export function showColumns(names: readonly string[], ticked: readonly string[]): void {
  const choices = names.map((name): [string, string] => [name, DATA_COLOUR]);
  showChoices("columns", choices, ticked);
}

export function tickedColumns(): string[] {
  return tickedIn("columns");
}

export function tickedMethods(): MethodName[] {
  return tickedIn("methods") as MethodName[];
}

/** Builds the lists of choices, and sets every field to what the command was given. */
export function fillForms(typed: Typed): void {
  for (const [name, choices] of Object.entries(CHOICES)) {
    const given = typed[name] === undefined || choices.includes(typed[name]) ? [] : [typed[name]];
    fieldOf(name)?.append(...[...choices, ...given].map((choice, i) => new Option(choice, i === 0 ? "" : choice)));
  }
  for (const [name, text = ""] of Object.entries(typed)) {
    const field = fieldOf(name);
    if (field && text !== CHOICES[name]?.[0]) field.value = text;
  }
  const methods = METHOD_NAMES.map((name): [string, string] => [name, colourOf(name)]);
  showChoices("methods", methods, listIn(typed.method ?? METHOD_NAMES[0]));
}

/** Updates the fields that depend on which methods are ticked. */
export function followMethods(methods: readonly MethodName[]): void {
  byId("slopes").hidden = !methods.some((method) => METHODS[method].slopes);
  const field = fieldOf("method") as HTMLSelectElement;
  field.replaceChildren(...methods.map((method) => new Option(method, method, false, method === field.value)));
}

/** The fields of some forms that are filled in. */
export function typedIn(...formIds: string[]): Typed {
  const entries = formIds.flatMap((id) => [...new FormData(byId<HTMLFormElement>(id))]);
  return Object.fromEntries(entries.filter(([, text]) => text !== "")) as Typed;
}

/** A message of the library that names fields in place of options. With `reveal`, it unfolds those fields. */
export function inPageWords(message: string, axis?: Axis, reveal = false): string {
  const spell = (name: string, value?: string): string | undefined => {
    const label = fieldOf(name)?.closest("label");
    if (!label) return undefined;
    if (reveal) label.closest("details")?.setAttribute("open", "");
    return `“${label.firstChild?.textContent?.trim()}”${value === undefined ? "" : ` to ${value}`}`;
  };
  return rewordOptions(axis ? rewordTimes(message, axis) : message, spell).replaceAll("pass “", "set “");
}

/** What to tell of an error. */
export function explain(error: unknown, axis?: Axis): string {
  return inPageWords(error instanceof Error ? error.message : String(error), axis, true);
}
