// The line above a chart for each of its columns: its name, its values at the cursor, and where it is drawn.
import type { Panel } from "./arrangement.js";
import { numberText } from "./axes.js";
import { coloured, make } from "./dom.js";
import { type Layer, rowAt } from "./layer.js";
import type { LayerStyle } from "./styles.js";

const READOUT_DIGITS = 6;

/** What a legend needs of the page around its chart. */
export interface PageContext {
  panels: readonly Panel[];
  namesFiles: boolean;
  /** Called when a column was moved, or has gained or lost its curves. */
  onChange(): void;
}

function valueText(value: number | undefined): string {
  if (value === undefined) return "–";
  return Number.isNaN(value) ? "NA" : numberText(value, READOUT_DIGITS);
}

/** A list of the other charts that a column can be moved onto; nothing if it is the only column. */
function moveField({ file, name }: Layer, home: Panel, { panels, namesFiles, onChange }: PageContext): HTMLElement[] {
  const titleOf = ({ layers }: Panel): string => [...new Set(layers.map((layer) => layer.name))].join(", ");
  const targets = panels.filter((panel) => panel !== home).map((panel) => [titleOf(panel), panel.key]);
  if (home.layers.length > 1) {
    let key = name;
    while (panels.some((panel) => panel.key === key)) key += "'";
    targets.push(["a chart of its own", key]);
  }
  if (targets.length === 0) return [];
  const options = targets.map(([title, key]) => new Option(title, key));
  const field = make("select", { className: "move" }, new Option("Move to…"), ...options);
  field.setAttribute("aria-label", `Move ${name}${namesFiles ? ` of ${file.name}` : ""} to`);
  field.addEventListener("change", () => {
    file.chartKeys.set(name, field.value);
    onChange();
  });
  return [field];
}

function curveBox({ file, name, curves }: Layer, { onChange }: PageContext): HTMLElement {
  const box = make("input", { type: "checkbox", checked: file.hasCurves.get(name) ?? curves.length > 0 });
  box.addEventListener("change", () => {
    file.hasCurves.set(name, box.checked);
    onChange();
  });
  return make("label", { className: "joins" }, box, "curve");
}

export class Legend {
  readonly element: HTMLElement;
  private readonly layer: Layer;
  private readonly origin: string;
  private readonly remark = make("small");
  private readonly dataLabel = make("span");
  /** The row's value, and then each curve's. */
  private readonly readings: HTMLElement[];

  constructor(layer: Layer, style: LayerStyle, panel: Panel, context: PageContext) {
    this.layer = layer;
    this.origin = context.namesFiles ? layer.file.name : "";
    this.readings = [layer, ...layer.curves].map(() => make("b"));
    // A total is shown as the file has it, and its curves as rates.
    if (layer.per) for (const reading of this.readings.slice(1)) reading.dataset.unit = `/${layer.per}`;
    const entry = (className: string, label: Node | string, i: number, colour: string): HTMLElement =>
      coloured(make("span", { className: `entry ${className}` }, label, " ", this.readings[i], " "), colour);
    const values = make(
      "div",
      { className: "values" },
      entry(layer.bars ? "data intervals" : "data", this.dataLabel, 0, style.data),
      ...style.curves.map(({ stroke, dash }, i) => entry(dash ? "dashed" : "", layer.curves[i].method, i + 1, stroke)),
    );
    this.element = make(
      "div",
      { className: "readout" },
      make("div", { className: "title" }, make("h2", {}, layer.name), " ", this.remark),
      " ",
      values,
      make(
        "div",
        { className: "placing" },
        ...(panel.layers.length > 1 || context.namesFiles ? [curveBox(layer, context)] : []),
        ...moveField(layer, panel, context),
      ),
    );
  }

  /** Says whether some rows are too close together to be drawn. */
  tellHidden(hidesRows: boolean): void {
    const { bars, plans } = this.layer;
    this.dataLabel.textContent = `${bars ? plans[0].settings.measured : "data"}${hidesRows ? " (zoom in to see)" : ""}`;
  }

  /** Shows the values at an instant, and names the interval of the row there. */
  read(instant: number | undefined): void {
    const { rows, plans, curves, factor, remark, data } = this.layer;
    // A running total is a reading at its stamp, though its bars show what it gains.
    const bars = plans[0]?.settings.measured === "cumulative" ? undefined : this.layer.bars;
    const row = instant === undefined ? undefined : rowAt(rows, bars, instant);
    const values =
      instant === undefined
        ? []
        : [rows.values[row ?? -1], ...curves.map(({ curve }) => factor * curve(data.scale.timeAt(instant)))];
    for (const [i, reading] of this.readings.entries()) reading.textContent = i in values ? valueText(values[i]) : "";
    const ends = bars && row !== undefined ? [bars.instants[row], bars.ends[row]] : [];
    const interval = ends.map((end) => data.scale.showInstant(end)).join(" to ");
    this.remark.textContent = [this.origin, interval || remark].filter(Boolean).join(", ");
  }
}
