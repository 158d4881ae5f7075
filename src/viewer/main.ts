// The page's entry: a file is read, its columns are fitted, and the charts show them.

import { forMethod, type Handover } from "../frontend/handover.js";
import { namesIn } from "../frontend/typed.js";
import { counted } from "../read/source.js";
import type { Subject } from "./chart.js";
import { Dataset } from "./dataset.js";
import { byId, make, showText } from "./dom.js";
import { download } from "./downloads.js";
import * as form from "./form.js";
import { readInWorker, unpack } from "./reader.js";
import { View } from "./view.js";

const COLUMNS_AT_FIRST = 4;

const handover: Handover = JSON.parse(byId("handover").textContent ?? "");
const view = new View();
let file: File | undefined;
let data: Dataset | undefined;

/** Fits what is ticked. A method that refuses a column says why, and the rest is drawn. */
function drawCurves(): void {
  if (!data) return;
  const shown = data;
  const typed = form.typedIn("curves");
  const methods = form.tickedMethods();
  form.followMethods(methods);
  shown.forgetUnused();
  const refusals = new Set<string>();
  const subjectOf = (name: string): Subject => {
    const curves = methods.flatMap((method) => {
      try {
        return [{ method, curve: shown.curve(name, forMethod(typed, method)) }];
      } catch (error) {
        refusals.add(form.explain(error, shown.axis));
        return [];
      }
    });
    return { name, points: shown.points(name), curves };
  };
  const subjects = form.tickedColumns().map(subjectOf);
  if (subjects.length === 0)
    refusals.add(
      shown.table.names.length > 1 ? "tick a column to see it" : "the file has only times; add a column of values",
    );
  showText("error", [...refusals].join("\n"));
  const goesOn = typed.period !== undefined || !["error", "nan", undefined].includes(typed.outside);
  view.show(shown, subjects, goesOn);
}

function showTable({ table, axis, instants, range }: Dataset): void {
  const names = table.names.slice(1);
  const asked = [
    ...form.tickedColumns(),
    ...(byId("columns").hasChildNodes() ? [] : namesIn(handover.typed.select ?? "", names)),
  ];
  const kept = asked.filter((name) => names.includes(name));
  form.showColumns(names, kept.length > 0 ? kept : names.slice(0, COLUMNS_AT_FIRST));

  const [first, last] = range.map((instant) => axis.timeAt(instant));
  const span = `${table.names[0]} from ${axis.showTime(first)} to ${axis.showTime(last)}`;
  byId("summary").textContent = `${counted(instants.length, "row")}, ${span}`;
  const second = axis.timeAt(instants.find((instant) => instant > range[0]) ?? range[0] + 1);
  Object.assign(form.fieldOf("step") ?? {}, { value: axis.showLength(second - first) });
}

async function read(): Promise<void> {
  if (!file) return;
  const { name } = file;
  const typed = form.typedIn("reading");
  document.title = `${name} – forcings`;
  byId("title").textContent = name;
  byId("summary").textContent = "reading…";
  const answer = await readInWorker({ file, typed });
  data = "table" in answer ? new Dataset(name, answer.table, typed) : undefined;
  for (const id of ["plots", "curves", "download"]) byId(id).hidden = !data;
  byId("welcome").hidden = data !== undefined;
  byId("notes").replaceChildren(...(data?.table.notes ?? []).map((note) => make("li", {}, form.inPageWords(note))));
  for (const id of ["download-error", "download-status"]) showText(id, "");
  if (data) {
    showTable(data);
    drawCurves();
  } else if ("refusal" in answer) {
    byId("summary").textContent = "not read";
    showText("error", form.explain(answer.refusal));
    view.show(undefined, []);
  }
}

function open(chosen: File | undefined): void {
  if (!chosen) return;
  // What was said of one file, such as its date order, could misread the next.
  if (file) for (const id of ["reading", "download"]) byId<HTMLFormElement>(id).reset();
  file = chosen;
  read();
}

function listen(): void {
  const picker = byId<HTMLInputElement>("file");
  picker.addEventListener("change", () => {
    open(picker.files?.[0]);
    picker.value = "";
  });
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    document.addEventListener(type, (event) => {
      event.preventDefault();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop") open(event.dataTransfer?.files[0]);
    });
  }
  byId("curves").addEventListener("change", drawCurves);
  byId("reading").addEventListener("change", read);
  document.addEventListener("submit", (event) => {
    event.preventDefault();
    const kind = (event.submitter as HTMLButtonElement | null)?.value;
    if (data && kind) download(data, kind);
  });
}

form.fillForms(handover.typed);
listen();
if (handover.file) {
  byId("welcome").hidden = true;
  unpack(handover.file).then(open, (error) =>
    showText("error", `the page's data are damaged (${error}); write it again`),
  );
}
