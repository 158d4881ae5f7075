// Compiled by package.test.js. Each expected error must occur.
import { type GridInterpolant, type Interpolant, interpolateGrid, loadGrid, readTable } from "forcings";

const grid = { axes: { time: [0, 10], depth: new Float64Array([0, 5]), x: [0] }, values: [1, 2, 3, null] };
const field = interpolateGrid(grid, { perAxis: { depth: { method: "natural" } } });
const plane: GridInterpolant<"time" | "x"> = field.slice({ depth: 2 });
const curve: Interpolant = field.slice({ depth: 2, x: 0 });
const values: Float64Array = field.evaluate([1, [2, 3], new Float64Array(2)]);
const numbers: number[] = [field(1, 2, 3), plane(1, 2), curve(1), values[0], field.domain.depth[1]];

// @ts-expect-error too few coordinates
field(1, 2);
// @ts-expect-error too many
plane(1, 2, 3);
// @ts-expect-error too few lists
field.evaluate([1, numbers]);
// @ts-expect-error no such axis
field.slice({ height: 2 });
// @ts-expect-error no such axis
field.domain.height;
// @ts-expect-error no such axis
interpolateGrid(grid, { perAxis: { height: {} } });
// @ts-expect-error not a method for grids
interpolateGrid(grid, { method: "pchip" });

const lake = interpolateGrid(readTable(""), { perAxis: { key: { outside: "hold" } } });
lake.slice({ key: 1 }).integral(0, lake(1, 2));
// @ts-expect-error a table has two axes
lake(1, 2, 3);

const wind = interpolateGrid(await loadGrid("wind.nc"), { perAxis: { lon: { period: 360 } } });
wind.slice({ time: 1 })(wind(1, 2, 3), wind.domain.lat[0]);
wind.slice({ lat: 1, lon: 2 }).integral(0, 1);
