import { type Report, rounded } from "./report.js";

const [WIDTH, LABELS, BAR_AREA, ROW] = [640, 120, 450, 17];

/** The main cases as bars, each case on a linear scale of its own. */
export function chartOf({ cases }: Report): string {
  const parts: string[] = [];
  let y = 6;
  for (const { name, figures } of cases.filter(({ isMain }) => isMain)) {
    y += ROW + 6;
    parts.push(`<text x="12" y="${y}" font-weight="bold">${name}: ns each, shorter is faster</text>`);
    const bars = Object.entries(figures).sort(([, a], [, b]) => a.best - b.best);
    const longest = bars[bars.length - 1][1].best;
    for (const [side, { best }] of bars) {
      y += ROW;
      const length = (BAR_AREA * best) / longest;
      const colour = { auto: "#0b6bcb", wasm: "#7db4ee", js: "#7db4ee" }[side] ?? "#b4b9c0";
      parts.push(
        `<text x="${LABELS - 6}" y="${y}" text-anchor="end">${side}</text>`,
        `<rect x="${LABELS}" y="${y - 11}" width="${length.toFixed(1)}" height="13" fill="${colour}"/>`,
        `<text x="${(LABELS + length + 5).toFixed(1)}" y="${y}">${rounded(best)}</text>`,
      );
    }
  }
  const size = `width="${WIDTH}" height="${y + 14}"`;
  const open = `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="12" fill="#222">`;
  return [open, "<title>Time for one lookup</title>", `<rect ${size} fill="#fff"/>`, ...parts, "</svg>\n"].join("\n");
}
