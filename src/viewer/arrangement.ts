// Which columns share a chart, and which of those are drawn as points alone.
import { curveNotes, readingNotes } from "../app-shared/warnings.js";
import { phraseOf, showColumns } from "../errors.js";
import { alternatives, type Phrase } from "../message.js";
import { type Column, type Layer, layerOf, rateUnitOf } from "./layer.js";
import type { FileMessage } from "./messages.js";
import { methodsIn, suits } from "./method-lists.js";
import { clockClash } from "./one-clock.js";
import type { OpenFile } from "./open-file.js";

/** The columns on one chart. A column is on the chart whose key is its name, unless it was moved. */
export interface Panel {
  key: string;
  layers: Layer[];
}

export interface Arrangement {
  panels: Panel[];
  /** The same layers, in the order of the files and their columns. */
  layers: Layer[];
  errors: FileMessage[];
  notes: FileMessage[];
}

/** Values are sparse if they lie this many times further apart than others on their chart, or in another file. */
const SPARSE_FACTOR = 1.5;

/** Lines between sparse observations would pass for data. So they have none, unless the user asks for them. */
function hasCurves({ file, data, name }: Column, others: readonly Column[]): boolean {
  const { method, measured = file.shared.measured ?? "instant" } = file.own.get(name) ?? {};
  const isSparse = others.some((other) => data.spacing(name) > SPARSE_FACTOR * other.data.spacing(other.name));
  const byDefault = !isSparse || method !== undefined || measured !== "instant";
  return others.length === 0 || (file.hasCurves.get(name) ?? byDefault);
}

/** The ticked columns by the key of their chart. Names that several files have come first. */
function columnsByChart(files: readonly OpenFile[]): Map<string, Column[]> {
  const columns = files.flatMap((file) => {
    const { data, ticked = [] } = file;
    return data ? ticked.map((name) => ({ file, data, name })) : [];
  });
  const common = columns.filter(({ file, name }) =>
    columns.some((other) => other.file !== file && other.name === name),
  );
  const charts = new Map([...common, ...columns].map(({ name }): [string, Column[]] => [name, []]));
  for (const column of columns) {
    const key = column.file.chartKeys.get(column.name) ?? column.name;
    charts.set(key, [...(charts.get(key) ?? []), column]);
  }
  return new Map([...charts].filter(([, each]) => each.length > 0));
}

/** Tells of the ticked methods that do not suit what a column's values are said to be. */
function swapNotes(file: OpenFile, layers: readonly Layer[]): Phrase[] {
  const layersByNote = new Map<string, Layer[]>();
  for (const layer of layers) {
    const { method, measured } = { ...file.shared, ...file.own.get(layer.name) };
    const unsuited = methodsIn(method).filter((each) => !suits(each, measured));
    if (unsuited.length === 0 || layer.plans.length === 0) continue;
    const drawn = layer.plans.map((plan) => plan.method).join(" and ");
    const values = measured === "instant" ? "readings at an instant" : measured === "mean" ? "means" : "totals";
    const note = `${values} cannot be drawn with ${alternatives(unsuited as string[])}, so the page takes ${drawn}`;
    layersByNote.set(note, [...(layersByNote.get(note) ?? []), layer]);
  }
  return Array.from(layersByNote, ([note, swapped]) => `${note} for ${showColumns(swapped)}`);
}

/** Fits the ticked columns of the files that can share the first one's axis. */
export function arrange(files: readonly OpenFile[]): Arrangement {
  const errors: FileMessage[] = [];
  const drawn: OpenFile[] = [];
  const clocked = ({ name, data }: OpenFile) => ({ name, clock: data?.table.clock ?? null });
  for (const file of files) {
    if (file.refusal) errors.push({ file, phrase: file.refusal });
    if (!file.data) continue;
    file.data.forgetUnused();
    const clash = drawn[0] && clockClash(clocked(drawn[0]), clocked(file));
    if (clash) errors.push({ phrase: clash });
    else drawn.push(file);
    if (file.columns.length === 0) errors.push({ file, phrase: "the file has only times; add a column of values" });
  }

  const charts = columnsByChart(drawn);
  const all = [...charts.values()].flat();
  const panels = Array.from(charts, ([key, columns]) => {
    const rateUnit = rateUnitOf(columns[0].data);
    const layers = columns.map((column) => {
      const others = all.filter((other) => other !== column && (other.file !== column.file || columns.includes(other)));
      const refuse = (error: unknown) => errors.push({ file: column.file, phrase: phraseOf(error as Error) });
      return layerOf(column, hasCurves(column, others), rateUnit, refuse);
    });
    return { key, layers };
  });
  if (panels.length === 0 && errors.length === 0 && drawn.length > 0)
    errors.push({ phrase: "tick a column to see it" });

  const placeOf = ({ data, name }: Layer): number => data.table.names.indexOf(name, 1);
  const layers = panels
    .flatMap((panel) => panel.layers)
    .sort((a, b) => files.indexOf(a.file) - files.indexOf(b.file) || placeOf(a) - placeOf(b));
  const notes = drawn.flatMap((file) => {
    if (!file.data) return [];
    const { table, scale } = file.data;
    const own = layers.filter((layer) => layer.file === file);
    const plans = own.flatMap((layer) => layer.plans.slice(0, 1));
    // The charts name the unit of their rates, so only a download needs a note on it.
    const onCurves = [...swapNotes(file, own), ...curveNotes(table, scale, plans, [])];
    return [
      ...onCurves.map((phrase) => ({ file, phrase, asksForAction: true })),
      ...readingNotes(table, plans).map((phrase) => ({ file, phrase })),
    ];
  });
  return { panels, layers, errors, notes };
}
