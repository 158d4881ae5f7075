import uPlot from "uplot";
import type { Interpolant } from "../engine/interpolant.js";
import type { Axis } from "../frontend/axis.js";
import type { MethodName } from "../methods/index.js";
import { axisOptions, numberText } from "./axes.js";
import { colourOf, DATA_COLOUR } from "./colours.js";
import { coloured, make } from "./dom.js";
import { nearestRow, type Points, type Range, sample } from "./sample.js";

/** One column with its curves. */
export interface Subject {
  name: string;
  points: Points;
  curves: readonly { method: MethodName; curve: Interpolant }[];
}

/** What a chart tells of the mouse. */
export interface Listener {
  zoomTo(range: Range): void;
  pointAt(instant: number | undefined): void;
}

const READOUT_DIGITS = 6;
const LEAST_DRAG_PIXELS = 5;
const OFF_CHART = -10;

/** uPlot breaks a line at null. */
function withGaps(values: Float64Array): (number | null)[] {
  return Array.from(values, (value) => (Number.isFinite(value) ? value : null));
}

/** A column's data as points and its interpolants as curves, under a line that reads their values. */
export class Chart {
  readonly element: HTMLElement;
  private readonly subject: Subject;
  private readonly axis: Axis;
  private readonly plot: uPlot;
  private readonly dataLabel = make("span");
  /** The datum, and then each curve's value. */
  private readonly readings: HTMLElement[];

  constructor(subject: Subject, axis: Axis, listener: Listener) {
    this.subject = subject;
    this.axis = axis;
    this.readings = [subject, ...subject.curves].map(() => make("b"));
    const entry = (className: string, label: Node | string, i: number, colour: string): HTMLElement =>
      coloured(make("span", { className }, label, " ", this.readings[i], " "), colour);
    const readout = make(
      "div",
      { className: "readout" },
      make("h2", {}, subject.name),
      " ",
      entry("entry data", this.dataLabel, 0, DATA_COLOUR),
      ...subject.curves.map(({ method }, i) => entry("entry", method, i + 1, colourOf(method))),
    );
    const canvas = make("div", { className: "canvas", tabIndex: 0, role: "application" });
    canvas.setAttribute("aria-label", `Chart of ${subject.name}`);
    canvas.setAttribute("aria-describedby", "hint");
    this.element = make("div", { className: "chart" }, readout, canvas);
    this.plot = new uPlot(this.options(listener), undefined, canvas);
  }

  private options(listener: Listener): uPlot.Options {
    const curves = this.subject.curves.map(({ method }) => ({
      stroke: colourOf(method),
      pxAlign: false,
      points: { show: false },
    }));
    const data = { paths: () => null, points: { show: true, size: 5, width: 0, fill: DATA_COLOUR } };
    const zoom = (plot: uPlot): void => {
      const { left, width } = plot.select;
      plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
      if (width >= LEAST_DRAG_PIXELS) listener.zoomTo([plot.posToVal(left, "x"), plot.posToVal(left + width, "x")]);
    };
    // uPlot's own hook for the cursor also fires on every drawing, which would undo what the keys have set.
    const follow = (plot: uPlot): void => {
      plot.over.addEventListener("mousemove", () => listener.pointAt(plot.posToVal(plot.cursor.left ?? 0, "x")));
      plot.over.addEventListener("mouseleave", () => listener.pointAt(undefined));
    };
    return {
      ...axisOptions(this.axis.clock !== null),
      width: 0,
      height: 0,
      padding: [8, 28, 0, 0],
      legend: { show: false },
      cursor: { y: false, points: { show: false }, drag: { setScale: false }, bind: { dblclick: () => null } },
      series: [{}, ...curves, data],
      hooks: { setSelect: [zoom], init: [follow] },
    };
  }

  /** Evaluates the curves anew for this window. */
  draw(range: Range, width: number, height: number): void {
    const { plot, subject, axis } = this;
    const { instants, values, isThinned } = sample(subject.points, range, width);
    const times = instants.map((instant) => axis.timeAt(instant));
    const curves = subject.curves.map(({ curve }) => withGaps(curve.evaluate(times)));
    const data = withGaps(values);
    const isCrowded = data.filter((value) => value !== null).length > width / 4;
    Object.assign(plot.series[plot.series.length - 1].points ?? {}, { size: isCrowded ? 2.5 : 5 });
    // Thin lines keep a dense zigzag legible, and cost less to draw.
    for (const series of plot.series.slice(1, -1)) series.width = isCrowded ? 1 : 1.5;
    this.dataLabel.textContent = isThinned ? "data (each pixel's extremes)" : "data";
    plot.batch(() => {
      plot.setSize({ width, height });
      plot.setData([instants, ...curves, data], false);
      plot.setScale("x", { min: range[0], max: range[1] });
    });
  }

  /** Writes the values at an instant above the chart. With `movesLine`, the cursor's line goes there too. */
  read(instant: number | undefined, movesLine: boolean): void {
    const { points, curves } = this.subject;
    const left = instant === undefined ? OFF_CHART : this.plot.valToPos(instant, "x");
    if (movesLine) this.plot.setCursor({ left, top: 0 }, false);
    const texts = ["", ...curves.map(() => "")];
    if (instant !== undefined) {
      const time = this.axis.timeAt(instant);
      const row = nearestRow(points.instants, instant);
      const text = (value: number): string => (Number.isNaN(value) ? "NA" : numberText(value, READOUT_DIGITS));
      texts.splice(1, curves.length, ...curves.map(({ curve }) => text(curve(time))));
      texts[0] = points.instants[row] === instant ? text(points.values[row]) : "–";
    }
    for (const [i, reading] of this.readings.entries()) reading.textContent = texts[i];
  }

  destroy(): void {
    this.plot.destroy();
    this.element.remove();
  }
}
