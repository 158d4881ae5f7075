import { rangeOf } from "../frames/spacing.js";
import { MS_PER_UNIT } from "../frames/table.js";
import { offsetAt } from "../frames/zone.js";
import { Chart, type Listener } from "./chart.js";
import type { Dataset } from "./dataset.js";
import { byId } from "./dom.js";
import { nearestRow, type Range } from "./sample.js";
import type { Subject } from "./subject.js";

/** Room beside the data, as a share of their span. It is wide where the curves go on, so that one sees how. */
const [NARROW_MARGIN, WIDE_MARGIN] = [0.02, 0.25];
/** The narrowest window as a share of its distance from 0, and the widest as a multiple of the data's span. */
const [LEAST_SPAN, MOST_SPANS] = [1e-11, 100];
const [LEAST_HEIGHT, MOST_HEIGHT, ROOM_AROUND_CHARTS, ROOM_FOR_READOUT] = [170, 520, 200, 32];
const SNAP_PIXELS = 4;
const CURSOR_STEP = 0.02;
const PAN_STEP = 0.25;

/** The charts, with the window of time and the cursor that they share. */
export class View implements Listener {
  private readonly box = byId("charts");
  private charts: Chart[] = [];
  private data: Dataset | undefined;
  private margin = NARROW_MARGIN;
  /** Undefined while all is shown. */
  private zoomed: Range | undefined;
  private cursor: number | undefined;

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
    this.box.addEventListener("keydown", (event) => {
      const action = (event.shiftKey && keys[`Shift${event.key}`]) || keys[event.key];
      if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      action();
    });
    this.box.addEventListener("dblclick", actions.reset);
    window.addEventListener("resize", () => this.draw());
  }

  /** Replaces the charts. The window stays as long as the data's range does. */
  show(data: Dataset | undefined, subjects: readonly Subject[]): void {
    if (String(data?.range) !== String(this.data?.range)) this.zoomed = undefined;
    this.data = data;
    this.margin = subjects.some(({ goesOn }) => goesOn) ? WIDE_MARGIN : NARROW_MARGIN;
    this.cursor = undefined;
    for (const chart of this.charts) chart.destroy();
    this.charts = data ? subjects.map((subject) => new Chart(subject, data.axis, this)) : [];
    this.box.append(...this.charts.map((chart) => chart.element));
    this.draw();
  }

  private get whole(): Range {
    const ends = this.charts.flatMap(({ subject }) => subject.range);
    const [first, last] = ends.length > 0 ? rangeOf(ends) : (this.data?.range ?? [0, 1]);
    const room = (last - first) * this.margin || (this.data?.axis.clock ? MS_PER_UNIT.d : Math.abs(first) || 1);
    return [first - room, last + room];
  }

  private get range(): Range {
    return this.zoomed ?? this.whole;
  }

  private draw(): void {
    const { data, charts, range } = this;
    if (!data) return;
    const share = Math.floor((innerHeight - ROOM_AROUND_CHARTS) / charts.length) - ROOM_FOR_READOUT;
    const height = Math.max(LEAST_HEIGHT, Math.min(share, MOST_HEIGHT, this.box.clientWidth));
    const width = this.box.clientWidth;
    for (const chart of charts) chart.draw(range, width, height);
    // The charts may have brought a scroll bar.
    if (this.box.clientWidth < width) for (const chart of charts) chart.draw(range, this.box.clientWidth, height);
    this.setCursor(this.cursor, true);
  }

  zoomTo(range: Range | undefined): void {
    if (range) {
      const [from, to] = range;
      const isTooNarrow = to - from <= LEAST_SPAN * Math.max(Math.abs(from), Math.abs(to));
      if (isTooNarrow || to - from > MOST_SPANS * (this.whole[1] - this.whole[0])) return;
    }
    this.zoomed = range;
    const [from, to] = this.range;
    if (this.cursor !== undefined && (this.cursor < from || this.cursor > to)) this.cursor = undefined;
    this.draw();
  }

  private zoomBy(factor: number): void {
    const [from, to] = this.range;
    const centre = this.cursor ?? (from + to) / 2;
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
    const units = this.data?.axis.clock ? Object.values(MS_PER_UNIT).reverse() : [];
    const unit = units.find((each) => each <= 2 * this.pixel) ?? 10 ** Math.floor(Math.log10(this.pixel));
    const offset = offsetAt(instant, this.data?.axis.clock ?? {});
    return Number((Math.round((instant + offset) / unit) * unit - offset).toPrecision(15));
  }

  /** The instant of a row, if one is close by. */
  private snapped(instant: number): number {
    const rows = this.charts.map(({ subject: { points } }) => points.instants[nearestRow(points.instants, instant)]);
    return rows.find((row) => Math.abs(row - instant) <= SNAP_PIXELS * this.pixel) ?? this.rounded(instant);
  }

  private setCursor(instant: number | undefined, movesOwnLine: boolean): void {
    this.cursor = instant;
    const axis = this.data?.axis;
    const shown = instant === undefined ? this.range.map((end) => this.rounded(end)) : [instant];
    const text = shown.map((each) => axis?.showInstant(each)).join(" to ");
    byId("position").textContent = instant === undefined ? text : `at ${text}`;
    // Under the mouse, the line is uPlot's, and a drag would be spoilt by moving it.
    for (const chart of this.charts) chart.read(instant, movesOwnLine || !chart.element.matches(":hover"));
  }

  pointAt(instant: number | undefined): void {
    this.setCursor(instant === undefined ? undefined : this.snapped(instant), false);
  }

  private stepCursor(direction: number): void {
    const [from, to] = this.range;
    const next = this.cursor === undefined ? (from + to) / 2 : this.cursor + direction * CURSOR_STEP * (to - from);
    if (next < from || next > to) this.panBy(direction * PAN_STEP);
    this.setCursor(this.snapped(next), true);
    const readout = document.activeElement?.closest(".chart")?.firstChild;
    byId("spoken").textContent = `${byId("position").textContent}: ${readout?.textContent ?? ""}`;
  }
}
