// The page's entry: a file is read, its columns are fitted, and the charts show them.

import type { Handover } from "../app-shared/handover.js";
import { namesIn } from "../app-shared/option-text.js";
import { READ_GROUPS, READ_OPTIONS } from "../app-shared/read-entries.js";
import { counted } from "../read/source.js";
import { CurveForm } from "./curve-form.js";
import { Dataset } from "./dataset.js";
import { byId, make, showText } from "./dom.js";
import { download, offerDownloads, suggestStep } from "./downloads.js";
import { foldsOf, setField, tickBox, tickedIn, typedIn } from "./fields.js";
import { type Answer, handedTable, readInWorker, unpack } from "./reader.js";
import { subjectsOf } from "./subject.js";
import { View } from "./view.js";
import { explain, inPageWords } from "./wording.js";

const COLUMNS_AT_FIRST = 4;

const handover: Handover = JSON.parse(byId("handover").textContent ?? "");
const view = new View();
const curves = new CurveForm(handover.typed, handover.own ?? [], drawCurves);
let file: File | undefined;
let data: Dataset | undefined;

function showNotes(notes: readonly string[]): void {
  byId("notes").replaceChildren(...notes.map((note) => make("li", {}, inPageWords(note))));
}

/** Fits what is ticked. A method that refuses a column says why, and the rest is drawn. */
function drawCurves(): void {
  if (!data) return;
  const { table, axis } = data;
  const columns = tickedIn("columns");
  const { subjects, notes, refusals } = subjectsOf(data, columns, curves);
  const noColumn =
    table.names.length > 1 ? "tick a column to see it" : "the file has only times; add a column of values";
  showText(
    "error",
    columns.length === 0 ? noColumn : [...new Set(refusals.map((error) => explain(error, axis)))].join("\n"),
  );
  showNotes([...table.notes, ...notes]);
  curves.offer(columns);
  offerDownloads(subjects);
  view.show(data, subjects);
}

function showTable({ table, axis, instants, range }: Dataset): void {
  const names = table.names.slice(1);
  const asked = byId("columns").hasChildNodes() ? tickedIn("columns") : namesIn(handover.typed.select ?? "", names);
  const kept = asked.filter((name) => names.includes(name));
  const ticked = new Set(kept.length > 0 ? kept : names.slice(0, COLUMNS_AT_FIRST));
  byId("columns").replaceChildren();
  for (const name of names) byId("columns").append(tickBox(name, ticked.has(name)));

  const span = `${table.names[0]} from ${range.map((instant) => axis.showInstant(instant)).join(" to ")}`;
  const isPlain = table.clock?.timeZone === undefined && (table.clock?.calendar ?? "standard") === "standard";
  byId("summary").textContent = `${counted(instants.length, "row")}, ${span}${isPlain ? "" : ` (${axis.showKind()})`}`;
  curves.forgetAllBut(names);
}

/** Reads the file and shows it. `answer` stands in for the reading where the command has done that. */
async function read(answer?: Answer): Promise<void> {
  if (!file) return;
  const { name } = file;
  const typed = typedIn("reading");
  document.title = `${name} – forcings`;
  byId("title").textContent = name;
  byId("summary").textContent = "reading…";
  byId<HTMLFieldSetElement>("reading-fields").disabled = answer !== undefined;
  byId("already-read").hidden = answer === undefined;
  const reading = answer ?? (await readInWorker({ file, typed }));
  data = "table" in reading ? new Dataset(name, reading, typed) : undefined;
  for (const id of ["plots", "curves", "download"]) byId(id).hidden = !data;
  byId("welcome").hidden = data !== undefined;
  if (data) {
    showTable(data);
    suggestStep(data);
    drawCurves();
  } else if ("refusal" in reading) {
    byId("summary").textContent = "not read";
    showText("error", explain(reading.refusal));
    showNotes([]);
    view.show(undefined, []);
  }
}

function open(chosen: File | undefined, answer?: Answer): void {
  if (!chosen) return;
  // What was said of one file, such as its date order, could misread the next.
  if (file) for (const id of ["reading", "download"]) byId<HTMLFormElement>(id).reset();
  file = chosen;
  read(answer);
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
  byId("reading").addEventListener("change", () => read());
  byId("drawer").addEventListener("click", () => {
    byId("drawer").ariaExpanded = String(byId("drawer").ariaExpanded !== "true");
  });
  document.addEventListener("submit", (event) => {
    event.preventDefault();
    const kind = (event.submitter as HTMLButtonElement | null)?.value;
    if (data && kind) download(data, curves, kind);
  });
}

async function openHandedFile({ file: packed, table }: Handover): Promise<void> {
  if (!packed) return;
  byId("welcome").hidden = true;
  const handed = await unpack(packed);
  open(handed, table && (await handedTable(handed, table)));
}

byId("reading-fields").append(...foldsOf(READ_GROUPS));
for (const name of READ_OPTIONS.keys()) setField(name, handover.typed[name]);
listen();
openHandedFile(handover).catch((error) => showText("error", `the page's data are damaged (${error}); write it again`));
