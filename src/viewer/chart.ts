import uPlot from "uplot";
import type { TimeScale } from "../app-shared/time-scale.js";
import { axisOptions, numberText } from "./axes.js";
import { coloured, make } from "./dom.js";
import { DATA_COLOUR, type Dot, dotsOf, paintDots, paintIntervals } from "./marks.js";
import { METHOD_GUIDE } from "./method-guide.js";
import { countBefore, nearestRow, type Points, type Range, sample } from "./sample.js";
import type { Subject } from "./subject.js";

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

/** A column's data as points or intervals and its interpolants as curves, under a line that reads their values. */
export class Chart {
  readonly element: HTMLElement;
  readonly subject: Subject;
  private readonly axis: TimeScale;
  private readonly plot: uPlot;
  private readonly dataLabel = make("span");
  /** The datum, and then each curve's value. */
  private readonly readings: HTMLElement[];
  private samples: Points = { instants: new Float64Array(), values: new Float64Array() };
  /** The points that lie above the curves. */
  private dots: Dot[] = [];

  constructor(subject: Subject, axis: TimeScale, listener: Listener) {
    this.subject = subject;
    this.axis = axis;
    this.readings = [subject, ...subject.curves].map(() => make("b"));
    const entry = (className: string, label: Node | string, i: number, colour: string): HTMLElement =>
      coloured(make("span", { className }, label, " ", this.readings[i], " "), colour);
    const readout = make(
      "div",
      { className: "readout" },
      make("div", { className: "title" }, make("h2", {}, subject.name), " ", make("small", {}, subject.remark)),
      " ",
      entry(`entry data${subject.intervals ? " intervals" : ""}`, this.dataLabel, 0, DATA_COLOUR),
      ...subject.curves.map(({ method }, i) => entry("entry", method, i + 1, METHOD_GUIDE[method].colour)),
    );
    const canvas = make("div", { className: "canvas", tabIndex: 0, role: "application" });
    canvas.setAttribute("aria-label", `Chart of ${subject.name}`);
    canvas.setAttribute("aria-describedby", "hint");
    this.element = make("div", { className: "chart" }, readout, canvas);
    this.plot = new uPlot(this.options(listener), undefined, canvas);
  }

  private options(listener: Listener): uPlot.Options {
    const curves = this.subject.curves.map(({ method }) => ({
      stroke: METHOD_GUIDE[method].colour,
      pxAlign: false,
      points: { show: false },
    }));
    // This series only makes room for the data on the scale.
    const data = { paths: () => null, points: { show: false } };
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
      ...axisOptions(this.axis.clock),
      width: 0,
      height: 0,
      padding: [8, 28, 0, 0],
      legend: { show: false },
      cursor: { y: false, points: { show: false }, drag: { setScale: false }, bind: { dblclick: () => null } },
      series: [{}, ...curves, data],
      hooks: {
        setSelect: [zoom],
        init: [follow],
        drawAxes: [(plot) => this.paintBelow(plot)],
        draw: [(plot) => paintDots(plot, this.dots, "bold")],
      },
    };
  }

  /** Intervals and crowds of points lie below the curves, so that they hide nothing. */
  private paintBelow(plot: uPlot): void {
    const { points, intervals, curves } = this.subject;
    const { apart, crowds } = dotsOf(plot, this.samples);
    // A crowd tells nothing that a curve through all of its points does not.
    const showsCrowds = curves.length === 0 || curves.some(({ method }) => method === "smoothing");
    const areBarsShown = intervals !== undefined && paintIntervals(plot, points, intervals.ends);
    if (showsCrowds && !areBarsShown) paintDots(plot, crowds, "faint");
    this.dots = intervals ? [] : apart;
    const isWhole = showsCrowds || (intervals ? areBarsShown : crowds.length === 0);
    this.dataLabel.textContent = `${intervals?.kind ?? "data"}${isWhole ? "" : " (zoom in to see)"}`;
  }

  /** Evaluates the curves anew for this window. */
  draw(range: Range, width: number, height: number): void {
    const { plot, subject, axis } = this;
    this.samples = sample(subject.points, range, width);
    const { instants, values } = this.samples;
    const times = instants.map((instant) => axis.timeAt(instant));
    const curves = subject.curves.map(({ curve }) => withGaps(curve.evaluate(times)));
    const data = withGaps(values);
    const isDense = data.filter((value) => value !== null).length > width / 4;
    // Thin lines keep a dense zigzag legible, and cost less to draw.
    for (const series of plot.series.slice(1, -1)) series.width = isDense ? 1 : 1.5;
    plot.batch(() => {
      plot.setSize({ width, height });
      plot.setData([instants, ...curves, data], false);
      plot.setScale("x", { min: range[0], max: range[1] });
    });
  }

  /** Writes the values at an instant above the chart. With `movesLine`, the cursor's line goes there too. */
  read(instant: number | undefined, movesLine: boolean): void {
    const left = instant === undefined ? OFF_CHART : this.plot.valToPos(instant, "x");
    if (movesLine) this.plot.setCursor({ left, top: 0 }, false);
    const values =
      instant === undefined
        ? []
        : [this.datumAt(instant), ...this.subject.curves.map(({ curve }) => curve(this.axis.timeAt(instant)))];
    const texts = values.map((value) =>
      value === undefined ? "–" : Number.isNaN(value) ? "NA" : numberText(value, READOUT_DIGITS),
    );
    for (const [i, reading] of this.readings.entries()) reading.textContent = texts[i] ?? "";
  }

  /** The file's value at an instant, or for the interval that holds it. */
  private datumAt(instant: number): number | undefined {
    const { points, intervals } = this.subject;
    const nearest = nearestRow(points.instants, instant);
    if (points.instants[nearest] === instant) return (intervals ?? points).values[nearest];
    const row = countBefore(points.instants, instant) - 1;
    return intervals && instant < intervals.ends[row] ? intervals.values[row] : undefined;
  }

  destroy(): void {
    this.plot.destroy();
    this.element.remove();
  }
}
