// A cubic spline through n nodes is a sum of n + 2 B-splines, of which four are not zero at any place: de Boor, A
// Practical Guide to Splines, chapters IX and X. Their knots are the nodes, with each end four times over.
import { splineSlopesOfRows } from "../../methods/spline-rows.js";
import type { Ends } from "../../methods/spline-system.js";
import { type Extent, startOfLine } from "./lines.js";

/** Lines are solved side by side in blocks of about this many entries, which stay in the processor's cache. */
const BLOCK_SIZE = 16_384;

/**
 * Replaces the values at the nodes, in every line along an axis, by the coefficients of their spline. Returns false if
 * those do not fit into doubles.
 */
export function fitSplines(values: Float64Array, extent: Extent, nodes: Float64Array, ends: Ends): boolean {
  const { size, stride } = extent;
  const last = nodes.length - 1;
  const lines = values.length / size;
  const blockWidth = Math.min(lines, Math.ceil(BLOCK_SIZE / size));
  const starts = new Int32Array(blockWidth);
  const cells = new Float64Array(blockWidth * nodes.length);
  const slopes = new Float64Array(cells.length);
  for (let line = 0; line < lines; line += blockWidth) {
    const width = Math.min(blockWidth, lines - line);
    for (let j = 0; j < width; j++) starts[j] = startOfLine(extent, line + j);
    for (let i = 0; i <= last; i++) {
      for (let j = 0; j < width; j++) cells[i * width + j] = values[starts[j] + i * stride];
    }
    splineSlopesOfRows(nodes, { width, cells }, slopes, ends);
    // The outer coefficients are the end values. Each other one lies on the line through the inner Bézier points of
    // either piece beside its node, and the longer piece gives it with less round-off.
    for (let j = 0; j < width; j++) values[starts[j] + (last + 2) * stride] = cells[last * width + j];
    for (let i = 0; i <= last; i++) {
      const left = i > 0 ? nodes[i] - nodes[i - 1] : 0;
      const right = i < last ? nodes[i + 1] - nodes[i] : 0;
      const neighbour = right >= left ? i + 1 : i - 1;
      const third = (nodes[neighbour] - nodes[i]) / 3;
      const ratio = Math.min(left, right) / Math.max(left, right);
      for (let j = 0; j < width; j++) {
        const near = cells[i * width + j] + third * slopes[i * width + j];
        const far = cells[neighbour * width + j] - third * slopes[neighbour * width + j];
        const coefficient = near + ratio * (near - far);
        if (!Number.isFinite(4 * coefficient)) return false;
        values[starts[j] + (i + 1) * stride] = coefficient;
      }
    }
  }
  return true;
}
