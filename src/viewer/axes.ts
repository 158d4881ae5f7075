import uPlot from "uplot";
import { MS_PER_UNIT } from "../frames/clock.js";

const { s, min, h, d } = MS_PER_UNIT;
const [YEAR, DATE] = ["\n{YYYY}", "\n{YYYY}-{MM}-{DD}"];

/** uPlot's table: from which step on, the label, and what a new year, month, day, hour, minute or second adds to it. */
const DATE_LABELS = [
  [365 * d, "{YYYY}", null, null, null, null, null, null, 1],
  [28 * d, "{MMM}", YEAR, null, null, null, null, null, 1],
  [d, "{D} {MMM}", YEAR, null, null, null, null, null, 1],
  [h, "{HH}:{mm}", DATE, null, DATE, null, null, null, 1],
  [min, "{HH}:{mm}", DATE, null, DATE, null, null, null, 1],
  [s, "{HH}:{mm}:{ss}", DATE, null, DATE, null, null, null, 1],
  [1, "{ss}.{fff}", `${DATE} {HH}:{mm}`, null, `${DATE} {HH}:{mm}`, null, `${DATE} {HH}:{mm}`, null, 1],
];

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

/** The options of uPlot that make a time axis in UTC, or one of plain numbers. */
export function axisOptions(isDated: boolean): Pick<uPlot.Options, "axes" | "scales" | "ms" | "tzDate"> {
  const lines = { stroke: "#e6eaef", width: 1 };
  const look = { stroke: "#5a6675", font: "12px system-ui, sans-serif", grid: lines, ticks: { ...lines, size: 4 } };
  const width = (_: uPlot, labels: string[] | null): number =>
    Math.max(LEAST_AXIS_WIDTH, ...(labels ?? []).map((label) => 14 + CHARACTER_WIDTH * label.length));
  return {
    ms: 1,
    tzDate: (instant) => uPlot.tzDate(new Date(instant), "Etc/UTC"),
    scales: { x: { time: isDated } },
    axes: [
      { ...look, space: isDated ? 64 : 80, size: isDated ? 42 : 28, values: isDated ? DATE_LABELS : numberLabels },
      { ...look, space: 28, size: width, values: numberLabels },
    ],
  };
}
