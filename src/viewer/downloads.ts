import { ForcingsError, show } from "../errors.js";
import { embedSeries } from "../fortran/embed.js";
import { fortranNames } from "../fortran/names.js";
import { csvPieces } from "../frontend/csv.js";
import { forMethod } from "../frontend/handover.js";
import { planResampling } from "../frontend/resampling.js";
import type { Typed } from "../frontend/typed.js";
import type { MethodName } from "../methods/index.js";
import type { Dataset } from "./dataset.js";
import { byId, make, showText } from "./dom.js";
import { explain, inPageWords, tickedColumns, typedIn } from "./form.js";

/** A page must hold the whole file in memory. The command streams, and so has no limit. */
const MOST_CELLS = 20_000_000;
const BUSY_MS = 50;
const KEEP_URL_MS = 60_000;

/** A file to save, and what to tell about it. */
interface Download {
  name: string;
  parts: BlobPart[];
  remarks: string[];
}

async function csv(data: Dataset, columns: string[], typed: Typed): Promise<Download> {
  const plan = planResampling(data.table, data.axis, typed, columns);
  const { count } = plan.grid;
  if (count * (columns.length + 1) > MOST_CELLS) {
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
  const name = `${data.fileName.replace(/\.\w+$/, "")}-resampled.csv`;
  return { name, parts, remarks: [`Saved ${count} rows.`, ...plan.notes] };
}

function fortran(data: Dataset, columns: string[], typed: Typed): Download {
  const { table, axis } = data;
  const names = fortranNames(columns);
  const clock = table.clock ? [`Time counts in ${axis.showClock()}.`] : [];
  const shared = { times: table.columns[0], options: axis.readOptions(typed), remarks: [...clock, ...table.notes] };
  const series = columns.map((column, j) => ({
    ...shared,
    name: names[j],
    values: data.column(column),
    label: `column ${show(column)}`,
  }));
  const advice = table.clock ? ["To change that, set option timeUnit and option origin."] : [];
  const remarks = [`Saved ${names.map((name) => `${name}(time)`).join(", ")}.`, ...clock, ...advice];
  return { name: "forcings.f95", parts: [embedSeries(series)], remarks };
}

function save({ name, parts }: Download): void {
  const href = URL.createObjectURL(new Blob(parts));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_URL_MS);
}

/** Saves the ticked columns as the form asks. */
export async function download(data: Dataset, kind: string): Promise<void> {
  const typed = typedIn("curves", "download");
  const columns = tickedColumns();
  const form = byId("download");
  if (form.ariaBusy) return;
  form.ariaBusy = "true";
  for (const id of ["download-error", "download-status"]) showText(id, "");
  try {
    if (columns.length === 0 || !typed.method) throw new Error("tick a column and a method first");
    const result = await (kind === "fortran" ? fortran : csv)(
      data,
      columns,
      forMethod(typed, typed.method as MethodName),
    );
    save(result);
    showText("download-status", inPageWords(result.remarks.join(" ")));
  } catch (error) {
    showText("download-error", explain(error, data.axis));
  } finally {
    form.ariaBusy = null;
  }
}
