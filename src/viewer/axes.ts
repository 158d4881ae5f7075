import type uPlot from "uplot";
import type { Clock } from "../frames/table.js";
import { dateTicks } from "./date-ticks.js";
import { themeColour } from "./theme.js";

const PIXELS_PER_DATE = 64;
const CHARACTER_WIDTH = 7;
const LEAST_AXIS_WIDTH = 52;

/** A number with at most so many digits, and with an exponent where it is very large or small. */
export function numberText(value: number, digits: number): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  const short = rounded.toExponential();
  return (size >= 1e7 || (size < 1e-4 && size > 0)) && short.length < String(rounded).length ? short : String(rounded);
}

/** uPlot's own labels stop at three decimals. */
function numberLabels(_: uPlot, ticks: number[]): string[] {
  return ticks.map((tick) => numberText(tick, 14));
}

function dateAxis(clock: Clock): uPlot.Axis {
  let ticks = new Map<number, string>();
  const splits = (plot: uPlot, _: number, from: number, to: number): number[] => {
    ticks = dateTicks([from, to], plot.bbox.width / devicePixelRatio / PIXELS_PER_DATE, clock);
    return [...ticks.keys()];
  };
  return { size: 42, splits, values: (_, instants) => instants.map((instant) => ticks.get(instant) ?? "") };
}

/** The options of uPlot that make an axis of dates on a clock, or one of plain numbers. */
export function axisOptions(clock: Clock | null): Pick<uPlot.Options, "axes" | "scales"> {
  const lines = { stroke: themeColour("grid"), width: 1 };
  const look = {
    stroke: themeColour("faint"),
    font: "12px system-ui, sans-serif",
    grid: lines,
    ticks: { ...lines, size: 4 },
  };
  const width = (_: uPlot, labels: string[] | null): number =>
    Math.max(LEAST_AXIS_WIDTH, ...(labels ?? []).map((label) => 14 + CHARACTER_WIDTH * label.length));
  return {
    scales: { x: { time: false }, y: { auto: false } },
    axes: [
      { ...look, ...(clock ? dateAxis(clock) : { space: 80, size: 28, values: numberLabels }) },
      { ...look, space: 28, size: width, values: numberLabels },
    ],
  };
}
