// The page's entry: files are read, their columns are fitted, and the charts show them.
import { READ_GROUPS, READ_OPTIONS } from "../app-shared/read-entries.js";
import { counted } from "../read/source.js";
import { arrange } from "./arrangement.js";
import { CurveForm } from "./curve-form.js";
import { byId, make, showText } from "./dom.js";
import { clearDownload, download, offerDownloads } from "./download-form.js";
import { foldsOf, setField, textsIn } from "./fields.js";
import { showMessages } from "./messages.js";
import { clockTexts } from "./one-clock.js";
import { OpenFile } from "./open-file.js";
import type { PageData } from "./page-data.js";
import { unpack } from "./reader.js";
import { DARK_THEME } from "./theme.js";
import { View } from "./view.js";

const pageData: PageData = JSON.parse(byId("page-data").textContent ?? "");
const view = new View();
const curveForm = new CurveForm(show);
let files: OpenFile[] = [];
/** The file whose settings are shown. */
let chosen: OpenFile | undefined;
let reading = { done: Promise.resolve(), control: new AbortController() };

function summaryOf({ data, refusal }: OpenFile): string {
  if (!data || refusal) return "not read";
  const { table, scale, instants, range } = data;
  const span = `${table.names[0]} from ${range.map((instant) => scale.showInstant(instant)).join(" to ")}`;
  const isPlain = table.clock?.timeZone === undefined && (table.clock?.calendar ?? "standard") === "standard";
  return `${counted(instants.length, "row")}, ${span}${isPlain ? "" : ` (${scale.showKind()})`}`;
}

/** Draws all files, and shows the settings of the chosen one. */
function show(): void {
  const { panels, layers, errors, notes } = arrange(files);
  const read = files.flatMap(({ data }) => data ?? []);
  const namesFiles = files.length > 1;
  byId("welcome").hidden = read.length > 0;
  byId("plots").hidden = panels.length === 0;
  for (const id of ["curves", "download"]) byId(id).hidden = !chosen?.data;
  if (chosen) {
    byId("summary").textContent = summaryOf(chosen);
    curveForm.show(chosen);
    offerDownloads({ file: chosen, files, layers });
  }
  showMessages(errors, notes, namesFiles);
  const spans = read.map(({ range }) => range);
  view.show(read[0]?.scale, spans, { panels, namesFiles, onChange: show });
}

async function readInTurn(signal: AbortSignal): Promise<void> {
  byId("summary").textContent = "reading…";
  for (const file of files) {
    await file.read((file !== files[0] && files[0].data?.table.clock) || undefined, signal);
    // Whoever waits for this reading wants the one that overtook it.
    if (signal.aborted) return reading.done;
  }
  for (const file of files) file.tickAtFirst(files.filter((other) => other !== file));
  show();
}

/** Reads the files whose settings have changed, and shows them. */
function readFiles(): void {
  reading.control.abort();
  const control = new AbortController();
  reading = { done: readInTurn(control.signal), control };
}

function tabOf(file: OpenFile): HTMLElement {
  const tab = make("button", { type: "button", ariaPressed: String(file === chosen) }, file.name);
  const close = make("button", { type: "button", ariaLabel: `Close ${file.name}` }, "×");
  const others = files.filter((other) => other !== file);
  tab.addEventListener("click", () => setFiles(files, file));
  close.addEventListener("click", () => setFiles(others, file === chosen ? others[0] : chosen));
  return make("span", { className: "tab" }, tab, close);
}

function setFiles(all: OpenFile[], choice = all[0]): void {
  if (chosen && choice !== chosen) byId<HTMLFormElement>("download").reset();
  [files, chosen] = [all, choice];
  document.title = `${files.map(({ name }) => name).join(", ")} – forcings`;
  byId("title").textContent = choice.name;
  byId("add").hidden = false;
  byId("files").hidden = files.length < 2;
  byId("tabs").replaceChildren(...files.map(tabOf));
  byId<HTMLFieldSetElement>("reading-fields").disabled = choice.isAlreadyRead;
  byId("already-read").hidden = !choice.isAlreadyRead;
  for (const name of READ_OPTIONS.keys()) setField(name, choice.readTexts[name]);
  readFiles();
}

/** Opens files beside those that are `kept`, on their clock. Only a page's first file takes the settings on the screen. */
function open(opened: FileList | null | undefined, kept: OpenFile[]): void {
  if (!opened?.length) return;
  const { preset } = pageData;
  const settings = chosen
    ? { texts: clockTexts(kept[0]?.readTexts ?? {}) }
    : { ...preset, texts: { ...preset?.texts, ...textsIn("reading") } };
  const added = Array.from(opened, (file) => new OpenFile(file.name, file, settings));
  setFiles([...kept, ...added], added[0]);
}

function changeReading(): void {
  if (!chosen) return;
  chosen.readTexts = textsIn("reading");
  const ofClock = clockTexts(chosen.readTexts);
  for (const file of files) if (!file.isAlreadyRead) file.readTexts = { ...file.readTexts, ...ofClock };
  readFiles();
}

function listen(): void {
  // A file that could not be read makes way for the next.
  const readable = (): OpenFile[] => files.filter(({ data }) => data);
  for (const id of ["file", "another-file"]) {
    const picker = byId<HTMLInputElement>(id);
    picker.addEventListener("change", () => {
      open(picker.files, id === "file" ? [] : readable());
      picker.value = "";
    });
  }
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    document.addEventListener(type, (event) => {
      event.preventDefault();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop") open(event.dataTransfer?.files, readable());
    });
  }
  byId("reading").addEventListener("change", changeReading);
  // A field changes only as it loses the focus. Clearing then would move the button that is being pressed.
  byId("settings").addEventListener("input", clearDownload);
  byId("drawer").addEventListener("click", () => {
    byId("drawer").ariaExpanded = String(byId("drawer").ariaExpanded !== "true");
  });
  document.addEventListener("submit", (event) => event.preventDefault());
  for (const button of byId("download").querySelectorAll("button")) {
    button.addEventListener("click", () => {
      // Safari leaves the focus in a field when a button is pressed, so its text would not count yet.
      button.focus();
      download(button.value, reading.done);
    });
  }
  DARK_THEME.addEventListener("change", show);
}

async function openEmbeddedFiles(): Promise<void> {
  if (pageData.files.length === 0) return;
  byId("welcome").hidden = true;
  const unpacking = pageData.files.map(
    async (file) => new OpenFile(file.name, await unpack(file), file, file.isStandardInput),
  );
  setFiles(await Promise.all(unpacking));
}

byId("reading-fields").append(...foldsOf(READ_GROUPS));
for (const name of READ_OPTIONS.keys()) setField(name, pageData.preset?.texts[name]);
listen();
openEmbeddedFiles().catch((error) => showText("error", `the page's data are damaged (${error}); write it again`));
