// A column alone on its chart has a colour for each method. Columns that share one have a colour each, and dashes
// tell their methods apart.

import type { Layer } from "./layer.js";
import { METHOD_GUIDE } from "./method-guide.js";
import { onTheme, themeColour } from "./theme.js";

/** Okabe and Ito's colours, in the order of their contrast with the first. */
const COLUMN_COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];
const DASHES = [undefined, [6, 4], [2, 3], [10, 3, 2, 3]];

export interface LayerStyle {
  /** The colour of points and bars. */
  data: string;
  curves: { stroke: string; dash?: number[] }[];
}

export function stylesOf(layers: readonly Layer[]): LayerStyle[] {
  if (layers.length === 1) {
    const curves = layers[0].curves.map(({ method }) => ({ stroke: onTheme(METHOD_GUIDE[method].colour) }));
    return [{ data: themeColour("ink"), curves }];
  }
  return layers.map(({ curves }, j) => {
    const stroke = onTheme(COLUMN_COLOURS[j % COLUMN_COLOURS.length]);
    const dashOf = (i: number) => DASHES[i % DASHES.length]?.map((length) => length * devicePixelRatio);
    return { data: stroke, curves: curves.map((_, i) => ({ stroke, dash: dashOf(i) })) };
  });
}
