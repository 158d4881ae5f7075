import type { Grid } from "../grid/grid.js";
import type { Settings } from "../read-options.js";
import type { Records } from "../records.js";
import { bestLayout } from "./best-layout.js";
import { Body } from "./body.js";
import { headingOf } from "./column-names.js";

/** Finds the header and the data in the likeliest of a file's grids, and notes what stands around them. */
export function recordsOfGrids(grids: readonly Grid[], settings: Settings, notes: string[]): Records {
  const layout = bestLayout(grids, settings);
  const { grid, header, above, data, shape } = layout;
  const heading = headingOf(layout, settings, notes);
  const belowHeader = above.filter((row) => row.line > (header?.line ?? Infinity));
  return {
    heading,
    sample: shape.rows,
    capacity: grid.mostRows(data[0].line, heading.leastWidth),
    delimiter: grid.delimiter,
    captionOf: (index) => [heading.names[index], ...belowHeader.map((row) => row.cells[index])].join(" "),
    read: (_, take) => new Body(layout, heading, settings, notes).read(take),
  };
}
