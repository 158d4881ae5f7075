// Errors and notes in the page's words, which name fields in place of options.
import { wordFor } from "../app-shared/wording.js";
import { dated } from "../frames/dating.js";
import type { Phrase } from "../message.js";
import { byId, make, showText } from "./dom.js";
import { fieldOf } from "./fields.js";
import type { OpenFile } from "./open-file.js";

/** An error or a note, with the file that it is about. */
export interface FileMessage {
  phrase: Phrase;
  file?: OpenFile;
  /** Set on a note that asks for action though it advises no setting. */
  asksForAction?: boolean;
}

/** More routine notes than this are folded away, to leave the screen to the charts. */
const MOST_ROUTINE_NOTES = 2;

/** A message's text, the labels of the fields that it names, and whether it advises to set one. */
function worded({ phrase, file }: FileMessage): { text: string; labels: HTMLElement[]; advises: boolean } {
  let advises = false;
  const labels: HTMLElement[] = [];
  const text = wordFor(dated(file?.data?.table.clock ?? null, phrase), (name, value, isAdvice) => {
    advises ||= isAdvice === true;
    const verb = isAdvice ? "use " : "";
    if (name === "method" && value !== undefined) return `${verb}the method ${value}`;
    if (name === "aggregate") return `${verb}“Aggregated CSV”${value === undefined ? "" : ` with ${value}`}`;
    const label = fieldOf(name)?.closest("label");
    if (!label) return undefined;
    labels.push(label);
    const field = `“${label.firstChild?.textContent?.trim()}”`;
    if (value === undefined) return isAdvice ? `set ${field}` : field;
    return isAdvice ? `set ${field} to ${value}` : `${field} set to ${value}`;
  });
  return { text, labels, advises };
}

export function noteText(message: FileMessage): string {
  return worded(message).text;
}

/** An error's text. The fields that it names are unfolded. */
export function errorText(message: FileMessage): string {
  const { text, labels } = worded(message);
  for (const label of labels) label.closest("details")?.setAttribute("open", "");
  return text;
}

/** Shows errors and notes above the charts. Notes that ask for action come first, then those that name a field. */
export function showMessages(errors: readonly FileMessage[], notes: readonly FileMessage[], namesFiles: boolean): void {
  const prefix = ({ file }: FileMessage): string => (namesFiles && file ? `${file.name}: ` : "");
  const lines = new Set(errors.map((error) => prefix(error) + errorText(error)));
  if (errors.some(({ file }) => file?.refusal && file.data)) lines.add("The charts show the last reading that worked.");
  showText("error", [...lines].join("\n"));
  if (lines.size > 0) byId("error").scrollIntoView({ block: "nearest" });

  const [urgent, others, routine]: HTMLElement[][] = [[], [], []];
  for (const note of notes) {
    const { text, labels, advises } = worded(note);
    const list = note.asksForAction || advises ? urgent : labels.length > 0 ? others : routine;
    list.push(make("li", {}, prefix(note) + text));
  }
  const list = make("ul", { className: "routine" }, ...routine);
  const summary = make("summary", {}, `${routine.length} notes on the reading`);
  byId("notes").replaceChildren(
    make("ul", { className: "urgent" }, ...urgent),
    make("ul", { className: "routine" }, ...others),
    routine.length > MOST_ROUTINE_NOTES ? make("details", {}, summary, list) : list,
  );
}
