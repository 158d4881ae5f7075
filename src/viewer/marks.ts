// The data on a chart's canvas. Places are in the canvas's own pixels.
import type uPlot from "uplot";
import type { Bars } from "./layer.js";
import { countBefore, crowded, type Points } from "./sample.js";

/** The opacity of a bar, as the last two digits of a colour. */
const BAR_ALPHA = "28";
/** The pixels that a point or an interval needs for itself. */
const [ROOM_FOR_POINT, ROOM_FOR_INTERVAL] = [7, 3];

export type Dot = readonly [x: number, y: number];

/** Fills a path, up to a margin around the axes. */
function fill({ ctx, bbox }: uPlot, colour: string, margin: number, trace: (path: Path2D) => void): void {
  const path = new Path2D();
  trace(path);
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left - margin, bbox.top - margin, bbox.width + 2 * margin, bbox.height + 2 * margin);
  ctx.clip();
  ctx.fillStyle = colour;
  ctx.fill(path);
  ctx.restore();
}

/** The places of the data among some samples, sorted into those that are apart and those that are not. */
export function dotsOf(plot: uPlot, { instants, values }: Points): { apart: Dot[]; crowds: Dot[] } {
  const rows = [...values.keys()].filter((row) => Number.isFinite(values[row]));
  const dots = rows.map((row): Dot => [plot.valToPos(instants[row], "x", true), plot.valToPos(values[row], "y", true)]);
  const isCrowded = crowded(
    dots.map(([x]) => x),
    ROOM_FOR_POINT * devicePixelRatio,
  );
  return { apart: dots.filter((_, i) => !isCrowded[i]), crowds: dots.filter((_, i) => isCrowded[i]) };
}

export function paintDots(plot: uPlot, dots: readonly Dot[], colour: string, cssRadius: number): void {
  const radius = cssRadius * devicePixelRatio;
  fill(plot, colour, radius, (path) => {
    for (const [x, y] of dots) {
      path.moveTo(x + radius, y);
      path.arc(x, y, radius, 0, 2 * Math.PI);
    }
  });
}

/** Paints a bar over each interval in sight, if there is room for them, and tells whether there was. */
export function paintBars(plot: uPlot, { instants, values, ends }: Bars, colour: string): boolean {
  const { min = 0, max = 0 } = plot.scales.x;
  const [first, last] = [countBefore(ends, min), countBefore(instants, max)];
  if ((last - first) * ROOM_FOR_INTERVAL * devicePixelRatio > plot.bbox.width) return false;
  const base = plot.valToPos(0, "y", true);
  fill(plot, colour + BAR_ALPHA, 0, (path) => {
    for (let row = first; row < last; row++) {
      const [left, right] = [Math.max(instants[row], min), Math.min(ends[row], max)].map((edge) =>
        Math.round(plot.valToPos(edge, "x", true)),
      );
      path.rect(left, base, Math.max(right - left - 1, 0), plot.valToPos(values[row], "y", true) - base);
    }
  });
  return true;
}
