// What each button under Download saves or copies.
import { planAggregating } from "../app-shared/aggregating.js";
import { planColumns } from "../app-shared/choices.js";
import { csvPieces } from "../app-shared/csv.js";
import type { OptionTexts } from "../app-shared/option-text.js";
import { type Job, planResampling, type Resampling } from "../app-shared/resampling.js";
import { curveNotes } from "../app-shared/warnings.js";
import type { InterpolateTableOptions } from "../engine/table-interpolant.js";
import { ForcingsError } from "../errors.js";
import { embedRows } from "../fortran/embed.js";
import { fortranNames } from "../fortran/names.js";
import { checkRows } from "../fortran/rows.js";
import { option, type Phrase, pass, phrasesOf, say } from "../message.js";
import type { MethodName } from "../methods/index.js";
import { codeFor } from "./code.js";
import type { Dataset } from "./dataset.js";
import { byId, make, showText } from "./dom.js";
import type { Layer } from "./layer.js";
import { withMethod, withSuitedMethods } from "./method-lists.js";
import type { OpenFile } from "./open-file.js";

/** A page must hold the whole file in memory. The command streams, and so has no limit. */
const MOST_CELLS = 20_000_000;
/** How long a download works before it lets the page draw. */
const BUSY_MS = 50;
const KEEP_URL_MS = 60_000;

/** What is on the screen. */
export interface Shown {
  /** The file whose settings are shown. */
  file: OpenFile;
  files: readonly OpenFile[];
  /** The ticked columns of all files, in their order. */
  layers: readonly Layer[];
}

/** What the form asks for. */
export interface DownloadRequest extends Shown {
  method: MethodName;
  /** Step, From and To. */
  times: OptionTexts;
  /** One for each ticked column. */
  aggregates: readonly string[];
  isForR: boolean;
}

/** A file's data, unless they are not those that its settings ask for. */
function dataOf({ data, refusal, name }: OpenFile): Dataset {
  if (data && !refusal) return data;
  throw new ForcingsError("bad-file", say`${name} was not read: ${refusal ?? ""}`);
}

/** The ticked columns of a file, each with one method. */
export function jobOf({ file, method, times }: DownloadRequest): Required<Job> {
  const { table, scale } = dataOf(file);
  const { shared, own } = withMethod(withSuitedMethods(file), method);
  return { table, axis: scale, select: file.ticked ?? [], choices: { shared: { ...shared, ...times }, own } };
}

function save(name: string, parts: BlobPart[]): void {
  const href = URL.createObjectURL(new Blob(parts));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_URL_MS);
}

async function saveCsv(plan: Resampling, { name }: OpenFile, suffix: string): Promise<Phrase[]> {
  const { count } = plan.grid;
  if (count * plan.names.length > MOST_CELLS) {
    const problem = `${count} rows are over a page's limit of ${MOST_CELLS} cells`;
    throw new ForcingsError("too-large", say`${problem}; choose a longer ${option("step")}, or use forcings resample`);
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
  save(`${name.replace(/^.*\/|\.\w+$/g, "")}-${suffix}.csv`, parts);
  return [`Saved ${count} rows.`, ...phrasesOf(plan.notes)];
}

function saveAggregates(request: DownloadRequest): Promise<Phrase[]> {
  const job = jobOf(request);
  const own = new Map(
    job.select.map((name, j) => [name, { ...job.choices.own.get(name), aggregate: request.aggregates[j] }]),
  );
  return saveCsv(planAggregating({ ...job, choices: { ...job.choices, own } }), request.file, "aggregated");
}

function saveFortran(request: DownloadRequest): Phrase[] {
  const { table, axis: scale, choices, select } = jobOf(request);
  const names = fortranNames(select);
  const rows = planColumns(choices, select, scale).map(({ name, options, method }, j) => {
    const { backend: _, ...fields } = options;
    return { ...fields, method, name: names[j], file: table, column: name, default: false };
  });
  save("forcings.f95", [embedRows(checkRows(rows), () => table, !request.isForR).source]);
  const clock = table.clock ? [`Time counts in ${scale.showClock()}.`] : [];
  const use = request.isForR ? "for R CMD SHLIB" : "to compile with a program of your own";
  const advice = scale.takesNumbers ? [] : [say`To change that, ${pass("timeUnit")} and ${option("origin")}.`];
  return [`Saved ${names.map((name) => `${name}(time)`).join(", ")}, ${use}.`, ...clock, ...advice];
}

/** A file's options for `interpolateTable`; none if no column of it has a curve on the screen. */
function curveOptionsOf(request: DownloadRequest): InterpolateTableOptions | undefined {
  const { axis: scale, choices } = jobOf(request);
  const select = request.layers
    .filter(({ file, curves }) => file === request.file && curves.length > 0)
    .map(({ name }) => name);
  if (select.length === 0) return undefined;
  const own = Array.from(choices.own, ([name, texts]) => [name, scale.readOptions(texts)] as const).filter(
    ([, options]) => Object.keys(options).length > 0,
  );
  // Code that the library would refuse is of no use.
  planColumns(choices, [...select, ...own.map(([name]) => name)], scale);
  return {
    select,
    ...scale.readOptions(choices.shared),
    perColumn: own.length > 0 ? Object.fromEntries(own) : undefined,
  };
}

async function copyCode(request: DownloadRequest): Promise<Phrase[]> {
  const code = codeFor(
    request.files.map((file) => ({
      path: file.isStandardInput ? undefined : file.name,
      reading: dataOf(file).readOptions,
      curves: curveOptionsOf({ ...request, file }),
    })),
  );
  showText("code", code);
  const { table, axis: scale, choices, select } = jobOf(request);
  const notes = curveNotes(table, scale, planColumns(choices, select, scale));
  try {
    await navigator.clipboard.writeText(code);
    return ["Copied.", ...notes];
  } catch {
    getSelection()?.selectAllChildren(byId("code"));
    return ["The browser kept the clipboard closed. The code is selected, for you to copy.", ...notes];
  }
}

/** By the value of its button, what to do. Each gives what there is to tell. */
export const DOWNLOADS: Readonly<Record<string, (request: DownloadRequest) => Phrase[] | Promise<Phrase[]>>> = {
  csv: (request) => saveCsv(planResampling(jobOf(request)), request.file, "resampled"),
  aggregates: saveAggregates,
  fortran: saveFortran,
  code: copyCode,
};
