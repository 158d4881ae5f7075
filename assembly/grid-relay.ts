// As relay.ts, for single calls of grids.

export function valueAt(grid: u32, a: f64, b: f64, c: f64, d: f64): f64 {
  return call_indirect<f64>(0, grid, a, b, c, d);
}
