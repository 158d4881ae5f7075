import type { MethodName } from "../methods/index.js";

export const DATA_COLOUR = "#1c2530";

/** The first six, which are compared most often, are Okabe and Ito's: colour-blind people can tell them apart. */
const COLOURS: Partial<Record<MethodName, string>> = {
  linear: "#0072b2",
  constant: "#e69f00",
  pchip: "#009e73",
  natural: "#d55e00",
  "mean-preserving": "#cc79a7",
  akima: "#56b4e9",
  next: "#7b3fc4",
  nearest: "#8c6d31",
  fmm: "#d6195f",
  periodic: "#332288",
  "monoH.FC": "#8fa800",
  hyman: "#882255",
  "not-a-knot": "#c837d8",
  clamped: "#1d6b2a",
  steffen: "#00b8b8",
};

/** A method keeps its colour whatever is drawn beside it. */
export function colourOf(method: MethodName): string {
  return COLOURS[method] ?? "#7a8491";
}
