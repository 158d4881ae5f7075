import { planAggregating } from "../app-shared/aggregating.js";
import { type Choices, planColumns } from "../app-shared/choices.js";
import { csvPieces } from "../app-shared/csv.js";
import { withMethod } from "../app-shared/overlays.js";
import { type Job, planResampling, type Resampling } from "../app-shared/resampling.js";
import { valuesOf } from "../app-shared/warnings.js";
import { AGGREGATES } from "../engine/calculus/aggregate.js";
import { ForcingsError, show } from "../errors.js";
import { embedSeries } from "../fortran/embed.js";
import { fortranNames } from "../fortran/names.js";
import { steppedInstants } from "../frames/instants.js";
import type { MethodName } from "../methods/index.js";
import { codeFor } from "./code.js";
import type { Dataset } from "./dataset.js";
import { byId, make, showText } from "./dom.js";
import { fieldOf, tickedIn, typedIn } from "./fields.js";
import type { Subject } from "./subject.js";
import { explain, inPageWords } from "./wording.js";

/** A page must hold the whole file in memory. The command streams, and so has no limit. */
const MOST_CELLS = 20_000_000;
const BUSY_MS = 50;
const KEEP_URL_MS = 60_000;

/** What a button does with the ticked columns. It returns what there is to tell. */
type Action = (job: Required<Job>, data: Dataset) => Promise<string[]>;

/** How each column is aggregated, where that was chosen. */
const chosenAggregates = new Map<string, string>();

function save(name: string, parts: BlobPart[]): void {
  const href = URL.createObjectURL(new Blob(parts));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_URL_MS);
}

async function saveCsv(plan: Resampling, { fileName }: Dataset, suffix: string): Promise<string[]> {
  const { count } = plan.grid;
  if (count * plan.names.length > MOST_CELLS) {
    const problem = `${count} rows are over a page's limit of ${MOST_CELLS} cells`;
    throw new ForcingsError("too-large", `${problem}; choose a longer option step, or use forcings resample`);
  }
  const parts: Blob[] = [];
  let restedAt = performance.now();
  for (const { text, done } of csvPieces(plan)) {
    parts.push(new Blob([text]));
    if (performance.now() - restedAt < BUSY_MS) continue;
    showText("download-status", `${Math.floor((100 * done) / count)}% of ${count} rows`);
    await new Promise((resolve) => setTimeout(resolve));
    restedAt = performance.now();
  }
  save(`${fileName.replace(/^.*\/|\.\w+$/g, "")}-${suffix}.csv`, parts);
  return [`Saved ${count} rows.`, ...plan.notes];
}

const saveAggregates: Action = (job, data) => {
  const fields = byId("aggregates").querySelectorAll("select");
  const own = new Map(
    job.select.map((name, j) => [name, { ...job.choices.own.get(name), aggregate: fields[j].value }]),
  );
  return saveCsv(planAggregating({ ...job, choices: { ...job.choices, own } }), data, "aggregated");
};

const saveFortran: Action = async ({ table, axis, choices, select }) => {
  const names = fortranNames(select);
  const clock = table.clock ? [`Time counts in ${axis.showClock()}.`] : [];
  const shared = { times: table.columns[0], clock: table.clock, remarks: [...clock, ...table.notes] };
  const series = planColumns(choices, select, axis).map(({ name, options }, j) => ({
    ...shared,
    options,
    name: names[j],
    values: valuesOf(table, name),
    label: `column ${show(name)}`,
  }));
  save("forcings.f95", [embedSeries(series)]);
  const advice = table.clock ? ["To change that, set option timeUnit and option origin."] : [];
  return [`Saved ${names.map((name) => `${name}(time)`).join(", ")}.`, ...clock, ...advice];
};

const copyCode: Action = async ({ table, axis, choices, select }, { fileName, readOptions }) => {
  const own = Array.from(choices.own, ([name, typed]) => [name, axis.readOptions(typed)] as const).filter(
    ([name, options]) => table.names.includes(name, 1) && Object.keys(options).length > 0,
  );
  // Code that the library would refuse is of no use.
  planColumns(choices, [...select, ...own.map(([name]) => name)], axis);
  const perColumn = own.length > 0 ? Object.fromEntries(own) : undefined;
  const code = codeFor(fileName, readOptions, { select, ...axis.readOptions(choices.shared), perColumn });
  showText("code", code);
  try {
    await navigator.clipboard.writeText(code);
    return ["Copied."];
  } catch {
    getSelection()?.selectAllChildren(byId("code"));
    return ["The browser kept the clipboard closed. The code is selected, for you to copy."];
  }
};

const ACTIONS: Readonly<Record<string, Action>> = {
  csv: (job, data) => saveCsv(planResampling(job), data, "resampled"),
  aggregates: saveAggregates,
  fortran: saveFortran,
  code: copyCode,
};

/** Takes away what the last download said, which other settings would belie. */
function clearDownload(): void {
  for (const id of ["download-error", "download-status", "code"]) showText(id, "");
}

/** Suggests the data's first step. As the field's default, it does not replace a step that was typed. */
export function suggestStep({ axis, instants, range: [first] }: Dataset): void {
  const second = instants.find((instant) => instant > first) ?? first + 1;
  const fits = (step: string): boolean =>
    steppedInstants(first, second, axis.readStep("step", step), axis.clock).at(1) === second;
  const onCalendar = axis.clock ? ["1mo", "3mo", "1y"].find(fits) : undefined;
  const step = onCalendar ?? axis.showLength(axis.timeAt(second) - axis.timeAt(first));
  (fieldOf("step") as HTMLInputElement).defaultValue = step;
}

/** Offers the methods and the columns that are on the screen. Amounts are summed, unless another way was chosen. */
export function offerDownloads(subjects: readonly Subject[]): void {
  clearDownload();
  const methods = new Set(subjects.flatMap(({ curves }) => curves.map(({ method }) => method)));
  const field = fieldOf("method") as HTMLSelectElement;
  field.replaceChildren(...[...methods].map((method) => new Option(method, method, false, method === field.value)));
  const labels = subjects.map(({ name, intervals }) => {
    const select = make("select", {}, ...AGGREGATES.map((how) => new Option(how)));
    select.value = chosenAggregates.get(name) ?? intervals?.kind ?? AGGREGATES[0];
    select.addEventListener("change", () => chosenAggregates.set(name, select.value));
    return make("label", {}, name, " ", select);
  });
  byId("aggregates").replaceChildren(...labels);
}

/** Saves or copies the ticked columns, as the form and the button that was pressed ask. */
export async function download(data: Dataset, curves: Choices, button: string): Promise<void> {
  const { method, ...times } = typedIn("download");
  const select = tickedIn("columns");
  const form = byId("download");
  if (form.ariaBusy) return;
  form.ariaBusy = "true";
  clearDownload();
  try {
    if (select.length === 0 || !method) throw new Error("tick a column and a method first");
    const { shared, own } = withMethod(curves, method as MethodName);
    const job = { table: data.table, axis: data.axis, select, choices: { shared: { ...shared, ...times }, own } };
    showText("download-status", inPageWords((await ACTIONS[button](job, data)).join("\n")));
  } catch (error) {
    showText("download-error", explain(error, data.axis));
  } finally {
    form.ariaBusy = null;
  }
}
