import { planColumns } from "../app-shared/choices.js";
import { AGGREGATES } from "../engine/calculus/aggregate.js";
import { phraseOf, showColumns } from "../errors.js";
import { steppedInstants } from "../frames/instants.js";
import type { MethodName } from "../methods/index.js";
import { isAmount } from "../series/meaning.js";
import type { Dataset } from "./dataset.js";
import { byId, make, showText } from "./dom.js";
import { DOWNLOADS, type DownloadRequest, jobOf, type Shown } from "./downloads.js";
import { fieldOf, textsIn } from "./fields.js";
import type { Layer } from "./layer.js";
import { errorText, noteText } from "./messages.js";

let onScreen: Shown | undefined;

/** Takes away what the last download said, which other settings would belie. */
export function clearDownload(): void {
  for (const id of ["download-error", "download-status", "code"]) showText(id, "");
}

function firstStep({ scale, instants, range: [first] }: Dataset): string {
  const second = instants.find((instant) => instant > first) ?? first + 1;
  const fits = (step: string): boolean =>
    steppedInstants(first, second, scale.readStep("step", step), scale.clock).at(1) === second;
  const onCalendar = scale.clock ? ["1mo", "3mo", "1y"].find(fits) : undefined;
  return onCalendar ?? scale.showLength(scale.timeAt(second) - scale.timeAt(first));
}

/** Amounts are summed, unless another way was chosen. */
function aggregateField({ file, name, plans }: Layer): HTMLElement {
  const field = make("select", {}, ...AGGREGATES.map((how) => new Option(how)));
  field.value = file.aggregates.get(name) ?? (isAmount(plans[0]?.settings.measured) ? "total" : "mean");
  field.addEventListener("change", () => file.aggregates.set(name, field.value));
  return make("label", {}, name, " ", field);
}

/** Offers the methods and the columns of a file that are on the screen, and suggests the step of its data. */
export function offerDownloads(shown: Shown): void {
  onScreen = shown;
  const { file } = shown;
  clearDownload();
  // As the field's default, this does not replace a step that was typed.
  if (file.data) (fieldOf("step") as HTMLInputElement).defaultValue = firstStep(file.data);
  const layers = shown.layers.filter((layer) => layer.file === file);
  const methods = new Set(layers.flatMap(({ plans }) => plans.map(({ method }) => method)));
  const field = fieldOf("method") as HTMLSelectElement;
  field.replaceChildren(...[...methods].map((method) => new Option(method, method, false, method === field.value)));
  byId("aggregates").replaceChildren(...layers.map(aggregateField));
}

/** Tells of the columns for which the method of the download is not ticked. */
function otherMethodNotes(request: DownloadRequest): string[] {
  const { axis: scale, choices, select } = jobOf(request);
  const others = planColumns(choices, select, scale).filter(({ method }) => method !== request.method);
  return [...new Set(others.map(({ method }) => method))].map((taken) => {
    const columns = showColumns(others.filter(({ method }) => method === taken));
    return `${request.method} is not ticked for ${columns}, so the method there is ${taken}`;
  });
}

/** Does what a button asks, once the files are read with the settings on the screen. */
export async function download(button: string, reading: Promise<void>): Promise<void> {
  const form = byId("download");
  if (form.ariaBusy) return;
  form.ariaBusy = "true";
  try {
    await reading;
    clearDownload();
    const { method, fortranFor, ...times } = textsIn("download");
    if (!onScreen || !method) throw new Error("tick a column and a method first");
    const aggregates = Array.from(byId("aggregates").querySelectorAll("select"), ({ value }) => value);
    const request = { ...onScreen, method: method as MethodName, times, aggregates, isForR: fortranFor === "R" };
    const notes = [...(await DOWNLOADS[button](request)), ...otherMethodNotes(request)];
    showText("download-status", notes.map((phrase) => noteText({ phrase, file: request.file })).join("\n"));
  } catch (error) {
    clearDownload();
    showText("download-error", errorText({ phrase: phraseOf(error as Error), file: onScreen?.file }));
  }
  form.ariaBusy = null;
  byId("download-messages").scrollIntoView({ block: "nearest" });
}
