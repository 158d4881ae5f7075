/** One side in one case, in nanoseconds for each query or, when building, for each knot. */
export interface Figure {
  best: number;
  median: number;
  bytesPerKnot?: number;
}

export interface Report {
  engine: string;
  processor: string;
  sides: string[];
  cases: { name: string; isMain: boolean; figures: Record<string, Figure> }[];
}

export function rounded(value: number): string {
  return value >= 100 ? value.toFixed(0) : value.toFixed(1);
}

/** The fastest side that is not ours. */
function bestOther(figures: Record<string, Figure>): number {
  const { wasm: _, twin: __, ...others } = figures;
  return Math.min(...Object.values(others).map(({ best }) => best));
}

/** A Markdown table, so that it can go into the docs as it is. */
export function tableOf({ engine, processor, sides, cases }: Report): string {
  const line = (cells: string[]): string => `| ${cells.join(" | ")} |`;
  const heads = ["case", ...sides, "best other ÷ wasm", "spread"];
  const rows = cases.flatMap(({ name, figures }) => {
    const cells = (text: (figure: Figure) => string): string[] =>
      sides.map((s) => (figures[s] ? text(figures[s]) : ""));
    const { best, median } = figures.wasm;
    const summary = [`${(bestOther(figures) / best).toFixed(1)}×`, `+${Math.round(100 * (median / best - 1))}%`];
    const times = line([name, ...cells((figure) => rounded(figure.best)), ...summary]);
    if (figures.wasm.bytesPerKnot === undefined) return [times];
    return [times, line(["its peak memory, bytes a knot", ...cells((f) => f.bytesPerKnot?.toFixed(0) ?? ""), "", ""])];
  });
  const caption = `${engine}, ${processor}. Best pass, in ns for each time, row, knot built or ODE step. Spread: wasm's median pass over its best.`;
  return [caption, "", line(heads), line(heads.map((_, j) => (j ? "--:" : "---"))), ...rows].join("\n");
}
