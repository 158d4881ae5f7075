import uPlot from "uplot";
import { rangeOf } from "../frames/spacing.js";
import type { Clock } from "../frames/table.js";
import type { Panel } from "./arrangement.js";
import { axisOptions } from "./axes.js";
import { make } from "./dom.js";
import { followGestures, type GestureListener } from "./gestures.js";
import type { Layer } from "./layer.js";
import { Legend, type PageContext } from "./legend.js";
import { type Dot, dotsOf, paintBars, paintDots } from "./marks.js";
import { type Points, type Range, sample } from "./sample.js";
import { type LayerStyle, stylesOf } from "./styles.js";
import { themeColour } from "./theme.js";

/** The radii of points, in pixels. Those with no curve are larger, and have a rim that sets them off from others' curves. */
const RADIUS = { inCrowd: 1.2, onCurve: 2.5, alone: 3.5, rim: 1 };
const ROOM_FOR_LARGE_POINT = 12;
/** Room above and below the values, as a share of their range. */
const HEADROOM = 0.1;

/** uPlot breaks a line at null. */
function withGaps(values: Float64Array, factor: number): (number | null)[] {
  return Array.from(values, (value) => (Number.isFinite(value) ? factor * value : null));
}

/** Columns' data as points or bars and their interpolants as curves, under a legend for each. */
export class Chart {
  readonly element: HTMLElement;
  readonly layers: readonly Layer[];
  private readonly plot: uPlot;
  private readonly styles: LayerStyle[];
  private readonly legends: Legend[];
  private readonly cursorLine = make("div", { className: "cursor", hidden: true });
  /** For each layer, the rows that are in the window. */
  private samples: Points[] = [];
  /** For each layer, the points that lie above the curves. */
  private dots: Dot[][] = [];

  constructor(panel: Panel, clock: Clock | null, context: PageContext, listener: GestureListener) {
    const { layers } = panel;
    this.layers = layers;
    this.styles = stylesOf(layers);
    this.legends = layers.map((layer, j) => new Legend(layer, this.styles[j], panel, context));
    const canvas = make("div", { className: "canvas", tabIndex: 0, role: "application" });
    canvas.setAttribute("aria-label", `Chart of ${layers.map(({ name }) => name).join(", ")}`);
    canvas.setAttribute("aria-describedby", "hint");
    const legend = make("div", { className: "legend" }, ...this.legends.map(({ element }) => element));
    this.element = make("div", { className: "chart" }, legend, canvas);
    const curves = this.styles.flatMap((style) => style.curves);
    const options: uPlot.Options = {
      ...axisOptions(clock),
      width: 0,
      height: 0,
      padding: [8, 28, 0, 0],
      legend: { show: false },
      cursor: { show: false },
      series: [{}, ...curves.map((curve) => ({ ...curve, pxAlign: false, points: { show: false } }))],
      hooks: { drawAxes: [(plot) => this.paintBelow(plot)], draw: [(plot) => this.paintAbove(plot)] },
    };
    this.plot = new uPlot(options, undefined, canvas);
    this.plot.over.append(this.cursorLine);
    followGestures(this.plot, listener);
  }

  /** Bars and crowds of points lie below the curves, so that they hide nothing. */
  private paintBelow(plot: uPlot): void {
    // Beside observations, a run's own rows would pass for more of them.
    const hasBarePoints = this.layers.length > 1 && this.layers.some(({ curves }) => curves.length === 0);
    this.dots = this.samples.map((samples, j) => {
      const { bars, curves } = this.layers[j];
      const { apart, crowds } = dotsOf(plot, samples);
      const areBarsShown = bars !== undefined && paintBars(plot, bars, this.styles[j].data);
      if (hasBarePoints && !areBarsShown) {
        this.legends[j].tellHidden(false);
        return curves.length === 0 ? [...apart, ...crowds] : [];
      }
      // A crowd tells nothing that a curve through all of its points does not.
      const showsCrowds = curves.length === 0 || curves.some(({ method }) => method === "smoothing");
      if (showsCrowds && !areBarsShown) paintDots(plot, crowds, themeColour("border"), RADIUS.inCrowd);
      this.legends[j].tellHidden(!showsCrowds && (bars ? !areBarsShown : crowds.length > 0));
      return bars ? [] : apart;
    });
  }

  private paintAbove(plot: uPlot): void {
    this.dots.forEach((dots, j) => {
      // Large points close together would hide the curve that they are compared with.
      const isLarge = this.layers[j].curves.length === 0 && dots.length * ROOM_FOR_LARGE_POINT < plot.over.clientWidth;
      if (isLarge) paintDots(plot, dots, themeColour("paper"), RADIUS.alone + RADIUS.rim);
      paintDots(plot, dots, this.styles[j].data, isLarge ? RADIUS.alone : RADIUS.onCurve);
    });
  }

  /** Evaluates the curves anew for this window. */
  draw(range: Range, width: number, height: number): void {
    const { plot, layers } = this;
    this.samples = layers.map(({ bars, rows }) => sample(bars ?? rows, range, width));
    const instants = Float64Array.from(this.samples.flatMap((samples) => [...samples.instants])).sort();
    const curves = layers.flatMap(({ curves, factor, data }) => {
      const times = instants.map((instant) => data.scale.timeAt(instant));
      return curves.map(({ curve }) => withGaps(curve.evaluate(times), factor));
    });
    const data = this.samples.flatMap(({ values }) => [...values].filter(Number.isFinite));
    // Thin lines keep a dense zigzag legible, and cost less to draw.
    for (const series of plot.series.slice(1)) series.width = data.length > width / 4 ? 1 : 1.5;
    const [least, most] = rangeOf([...data, ...curves.flat().map((value) => value ?? NaN)]);
    const [min, max] = least <= most ? uPlot.rangeNum(least, most, HEADROOM, true) : [0, 1];
    plot.batch(() => {
      plot.setSize({ width, height });
      plot.setData([instants, ...curves], false);
      plot.setScale("x", { min: range[0], max: range[1] });
      plot.setScale("y", { min: min ?? 0, max: max ?? 1 });
    });
  }

  /** Puts the cursor's line at an instant, and the values there into the legends. */
  read(instant: number | undefined): void {
    this.cursorLine.hidden = instant === undefined;
    if (instant !== undefined) this.cursorLine.style.left = `${this.plot.valToPos(instant, "x")}px`;
    for (const legend of this.legends) legend.read(instant);
  }

  destroy(): void {
    this.plot.destroy();
    this.element.remove();
  }
}
