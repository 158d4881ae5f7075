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

/** The time of the fastest side that is not ours, over that of the default backend. */
function lead(figures: Record<string, Figure>): string {
  const { auto, wasm: _, js: __, ...others } = figures;
  const times = Object.values(others).map(({ best }) => best);
  return times.length > 0 ? `${(Math.min(...times) / auto.best).toFixed(1)}×` : "";
}

/** A Markdown table, so that it can go into the docs as it is. */
export function tableOf({ engine, processor, sides, cases }: Report): string {
  const line = (cells: string[]): string => `| ${cells.join(" | ")} |`;
  const heads = ["case", ...sides, "best other ÷ auto", "spread"];
  const rows = cases.flatMap(({ name, figures }) => {
    const cells = (text: (figure: Figure) => string): string[] =>
      sides.map((s) => (figures[s] ? text(figures[s]) : ""));
    const { best, median } = figures.auto;
    const summary = [lead(figures), `+${Math.round(100 * (median / best - 1))}%`];
    const times = line([name, ...cells((figure) => rounded(figure.best)), ...summary]);
    if (figures.auto.bytesPerKnot === undefined) return [times];
    return [times, line(["its peak memory, bytes a knot", ...cells((f) => f.bytesPerKnot?.toFixed(0) ?? ""), "", ""])];
  });
  const caption = `${engine}, ${processor}. Best pass, in ns for each time, row, knot built or ODE step. Spread: auto's median pass over its best.`;
  return [caption, "", line(heads), line(heads.map((_, j) => (j ? "--:" : "---"))), ...rows].join("\n");
}
