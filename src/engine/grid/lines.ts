/** How one axis lies in a grid's flat array. A line is the entries whose indices differ on that axis alone. */
export interface Extent {
  /** The entries in a line. */
  size: number;
  /** The distance between them. */
  stride: number;
}

/** The index of a line's first entry. Lines that follow each other lie side by side. */
export function startOfLine({ size, stride }: Extent, line: number): number {
  return line + Math.floor(line / stride) * (size - 1) * stride;
}

/** Fills the holes in every line along an axis: linearly, and held at the ends. A line with no value stays empty. */
export function fillHoles(values: Float64Array, extent: Extent, nodes: Float64Array): void {
  const { size, stride } = extent;
  for (let line = 0; line < values.length / size; line++) {
    const start = startOfLine(extent, line);
    let before = -1;
    for (let after = 0; after < nodes.length; after++) {
      const right = values[start + after * stride];
      if (Number.isNaN(right)) continue;
      const left = before < 0 ? right : values[start + before * stride];
      for (let i = before + 1; i < after; i++) {
        const share = before < 0 ? 0 : (nodes[i] - nodes[before]) / (nodes[after] - nodes[before]);
        values[start + i * stride] = left + share * (right - left);
      }
      before = after;
    }
    if (before < 0) continue;
    for (let i = before + 1; i < nodes.length; i++) values[start + i * stride] = values[start + before * stride];
  }
}

/** Repeats the first entry of every line at the index `last`, where a cycle ends. */
export function closeCycles(values: Float64Array, extent: Extent, last: number): void {
  for (let line = 0; line < values.length / extent.size; line++) {
    const start = startOfLine(extent, line);
    values[start + last * extent.stride] = values[start];
  }
}
