import type { TimeScale } from "../app-shared/time-scale.js";
import { rangeOf } from "../frames/spacing.js";
import { MS_PER_UNIT } from "../frames/table.js";
import { offsetAt } from "../frames/zone.js";
import { Chart } from "./chart.js";
import { byId } from "./dom.js";
import type { GestureListener } from "./gestures.js";
import type { Layer } from "./layer.js";
import type { PageContext } from "./legend.js";
import { nearestRow, type Range } from "./sample.js";

/** Room beside the data, as a share of their span. It is wide where the curves go on, so that one sees how. */
const [NARROW_MARGIN, WIDE_MARGIN] = [0.02, 0.25];
/** The narrowest window as a share of its distance from 0, and the widest as a multiple of the data's span. */
const [LEAST_SPAN, MOST_SPANS] = [1e-11, 100];
const [LEAST_HEIGHT, MOST_HEIGHT] = [160, 560];
/** How close to a row the cursor must come to jump onto it. A point with no curve draws it from further away. */
const [SNAP_PIXELS, POINT_SNAP_PIXELS] = [4, 8];
const CURSOR_STEP = 0.02;
const PAN_STEP = 0.25;

function goesOn({ curves, plans }: Layer): boolean {
  return curves.length > 0 && [plans[0].settings.sides].flat().some((rule) => rule !== "error" && rule !== "nan");
}

/** The charts, with the window of time and the cursor that they share. */
export class View implements GestureListener {
  private readonly box = byId("charts");
  private charts: Chart[] = [];
  private layers: readonly Layer[] = [];
  private scale: TimeScale | undefined;
  /** The times that the files span, as text. The window stays as long as they do. */
  private extent = "";
  /** Undefined while all is shown. */
  private zoomed: Range | undefined;
  /** The cursor is under the mouse, or else where a tap, a click or a key left it. */
  private hovered: number | undefined;
  private pinned: number | undefined;

  constructor() {
    const actions: Record<string, () => void> = {
      "zoom-in": () => this.zoomBy(0.5),
      "zoom-out": () => this.zoomBy(2),
      earlier: () => this.panBy(-PAN_STEP),
      later: () => this.panBy(PAN_STEP),
      reset: () => this.zoomTo(undefined),
    };
    for (const [id, action] of Object.entries(actions)) byId(id).addEventListener("click", action);
    const keys: Record<string, (() => void) | undefined> = {
      "+": actions["zoom-in"],
      "=": actions["zoom-in"],
      "-": actions["zoom-out"],
      "0": actions.reset,
      ShiftArrowLeft: actions.earlier,
      ShiftArrowRight: actions.later,
      ArrowLeft: () => this.stepCursor(-1),
      ArrowRight: () => this.stepCursor(1),
    };
    const isOnCanvas = ({ target }: Event): boolean => (target as Element).closest(".canvas") !== null;
    this.box.addEventListener("keydown", (event) => {
      const action = (event.shiftKey && keys[`Shift${event.key}`]) || keys[event.key];
      if (!action || !isOnCanvas(event) || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      action();
    });
    this.box.addEventListener("dblclick", (event) => isOnCanvas(event) && actions.reset());
    window.addEventListener("resize", () => this.draw());
  }

  /** Replaces the charts. `scale` is that of the first file, and `spans` are the times that each file covers. */
  show(scale: TimeScale | undefined, spans: readonly Range[], context: PageContext): void {
    if (String(spans) !== this.extent) this.zoomed = undefined;
    this.extent = String(spans);
    this.scale = scale;
    this.layers = context.panels.flatMap(({ layers }) => layers);
    this.hovered = this.pinned = undefined;
    for (const chart of this.charts) chart.destroy();
    this.charts = context.panels.map((panel) => new Chart(panel, scale?.clock ?? null, context, this));
    this.box.append(...this.charts.map((chart) => chart.element));
    this.draw();
  }

  private get whole(): Range {
    const [first, last] = rangeOf(this.layers.flatMap(({ range }) => range));
    const margin = this.layers.some(goesOn) ? WIDE_MARGIN : NARROW_MARGIN;
    const room = (last - first) * margin || (this.scale?.clock ? MS_PER_UNIT.d : Math.abs(first) || 1);
    return [first - room, last + room];
  }

  private get range(): Range {
    return this.zoomed ?? this.whole;
  }

  /** The height at which the canvases fill the screen, within limits. */
  private canvasHeight(): number {
    const { box } = this;
    const scrolled = scrollY + (box.closest("main")?.scrollTop ?? 0);
    const bottom = byId("plots").getBoundingClientRect().bottom + scrolled;
    const canvases = Array.from(box.querySelectorAll(".canvas"), (canvas) => canvas.clientHeight);
    const room = innerHeight - bottom + canvases.reduce((sum, height) => sum + height);
    return Math.max(LEAST_HEIGHT, Math.min(Math.floor(room / canvases.length), MOST_HEIGHT, box.clientWidth));
  }

  private draw(): void {
    const { charts, range } = this;
    if (charts.length === 0) return;
    this.showCursor();
    const [width, height] = [this.box.clientWidth, this.canvasHeight()];
    for (const chart of charts) chart.draw(range, width, height);
    // The charts may have brought a scroll bar.
    if (this.box.clientWidth < width) for (const chart of charts) chart.draw(range, this.box.clientWidth, height);
    this.showCursor();
  }

  zoomTo(range: Range | undefined): void {
    if (range) {
      const [from, to] = range;
      const isTooNarrow = to - from <= LEAST_SPAN * Math.max(Math.abs(from), Math.abs(to));
      if (isTooNarrow || to - from > MOST_SPANS * (this.whole[1] - this.whole[0])) return;
    }
    this.zoomed = range;
    const { pinned } = this;
    if (!range || (pinned !== undefined && (pinned < range[0] || pinned > range[1]))) this.pinned = undefined;
    this.hovered = undefined;
    this.draw();
  }

  /** Zooms about the cursor, which stays where it is. */
  private zoomBy(factor: number): void {
    const [from, to] = this.range;
    this.pinned = this.hovered ?? this.pinned;
    const centre = this.pinned ?? (from + to) / 2;
    this.zoomTo([centre + (from - centre) * factor, centre + (to - centre) * factor]);
  }

  private panBy(share: number): void {
    const [from, to] = this.range;
    this.zoomTo([from + (to - from) * share, to + (to - from) * share]);
  }

  private get pixel(): number {
    return (this.range[1] - this.range[0]) / Math.max(1, this.box.clientWidth);
  }

  /** An instant with no more digits than the screen can show. */
  private rounded(instant: number): number {
    const units = this.scale?.clock ? Object.values(MS_PER_UNIT).reverse() : [];
    const unit = units.find((each) => each <= 2 * this.pixel) ?? 10 ** Math.floor(Math.log10(this.pixel));
    const offset = offsetAt(instant, this.scale?.clock ?? {});
    return Number((Math.round((instant + offset) / unit) * unit - offset).toPrecision(15));
  }

  /** The instant of a row, if one is close by. Bare points come first, since a run beside them has rows everywhere. */
  private snapped(instant: number): number {
    const rowWithin = (pixels: number, layers: readonly Layer[]): number | undefined =>
      layers
        .map(({ rows: { instants } }) => instants[nearestRow(instants, instant)])
        .find((row) => Math.abs(row - instant) <= pixels * this.pixel);
    const bare = this.layers.filter(({ curves }) => curves.length === 0);
    return rowWithin(POINT_SNAP_PIXELS, bare) ?? rowWithin(SNAP_PIXELS, this.layers) ?? this.rounded(instant);
  }

  private showCursor(): void {
    const instant = this.hovered ?? this.pinned;
    const shown = instant === undefined ? this.range.map((end) => this.rounded(end)) : [instant];
    const text = shown.map((each) => this.scale?.showInstant(each)).join(" to ");
    byId("position").textContent = instant === undefined ? text : `at ${text}`;
    for (const chart of this.charts) chart.read(instant);
  }

  hover(instant: number | undefined): void {
    this.hovered = instant === undefined ? undefined : this.snapped(instant);
    this.showCursor();
  }

  pin(instant: number): void {
    this.pinned = this.snapped(instant);
    this.hover(undefined);
  }

  private stepCursor(direction: number): void {
    const [from, to] = this.range;
    const cursor = this.hovered ?? this.pinned;
    const next = cursor === undefined ? (from + to) / 2 : cursor + direction * CURSOR_STEP * (to - from);
    if (next < from || next > to) this.panBy(direction * PAN_STEP);
    this.pin(next);
    const parts = document.activeElement?.closest(".chart")?.querySelectorAll(".title, .values") ?? [];
    const readout = Array.from(parts, (part) => part.textContent).join(" ");
    byId("spoken").textContent = `${byId("position").textContent}: ${readout}`;
  }
}
