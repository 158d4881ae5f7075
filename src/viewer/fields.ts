// The settings' fields. Each is named after its option, so the forms hold what the command line's flags would.
import type { OptionEntry, OptionGroups } from "../app-shared/option-entry.js";
import type { OptionTexts } from "../app-shared/option-text.js";
import { byId, make } from "./dom.js";

type Field = HTMLInputElement | HTMLSelectElement;

export function fieldOf(name: string): Field | null {
  return document.querySelector<Field>(`aside [name="${name}"]`);
}

/** A field in its label. The first choice of a list, like an empty text, leaves the option out. */
export function labelledField(name: string, { label, help, choices, hint = "" }: OptionEntry): HTMLLabelElement {
  const options = choices?.map((choice) => new Option(choice));
  const field = options
    ? make("select", { name }, new Option("default", ""), ...options)
    : make("input", { name, placeholder: hint, spellcheck: false, autocapitalize: "off" });
  return make("label", { title: help }, label, " ", field);
}

/** One fold of fields for each group. */
export function foldsOf(groups: OptionGroups): HTMLElement[] {
  return Object.entries(groups).map(([title, group]) => {
    const fields = Object.entries(group).map((entry) => labelledField(...entry));
    return make("details", {}, make("summary", {}, title), ...fields);
  });
}

/** Sets a field. A list gains the choice if it lacks it, since flags take more than lists offer. */
export function setField(name: string, text = ""): void {
  const field = fieldOf(name);
  if (field instanceof HTMLSelectElement && ![...field.options].some(({ value }) => value === text)) {
    field.append(new Option(text));
  }
  if (field) field.value = text;
}

/** The texts in a form's fields. An empty one leaves its option out. */
export function textsIn(formId: string): OptionTexts {
  const fields = byId(formId).querySelectorAll<Field>("[name]");
  return Object.fromEntries(Array.from(fields, ({ name, value }) => [name, value || undefined]));
}

/** The values of the ticked boxes in an element. */
export function tickedIn(id: string): string[] {
  return Array.from(byId(id).querySelectorAll<HTMLInputElement>("input:checked"), (box) => box.value);
}

export function tickBox(value: string, checked: boolean): HTMLLabelElement {
  return make("label", {}, make("input", { type: "checkbox", value, checked }), value);
}
