export { type CombineOptions, combine } from "./derived/combine.js";
export type { DerivedCurve } from "./derived/derived-curve.js";
export { type PatchOptions, patch } from "./derived/patch.js";
export type { InterpolateGridOptions } from "./engine/grid/settings.js";
export { type GridInterpolant, interpolateGrid } from "./engine/grid-interpolant.js";
export { type Interpolant, interpolate } from "./engine/interpolant.js";
export { type InterpolateTableOptions, interpolateTable, type TableInterpolant } from "./engine/table-interpolant.js";
export { type ErrorCode, ForcingsError } from "./errors.js";
export type { InterpolateOptions } from "./fitting/settings.js";
export { type ForcingFunctionsOptions, forcingFunctions } from "./fortran/forcing-functions.js";
export { type Forcing, loadForcings } from "./fortran/load-forcings.js";
export type { ForcingRow, ForcingRows } from "./fortran/rows.js";
export { dateOf, timeOf } from "./frames/clock.js";
export { writeTable } from "./frames/csv.js";
export { columnsOf, type Frame } from "./frames/frame.js";
export type { Grid } from "./frames/grid.js";
export type { Clock, Table, TimeUnit } from "./frames/table.js";
export type { MethodName } from "./methods/index.js";
export { type ApproxOptions, approxTime, approxTimeEq } from "./r/approx-time.js";
export { approxTime1, approxTimeEq1, findIndexEq } from "./r/single-row.js";
export { sdTemporalFunction, type TemporalFunctionOptions } from "./r/temporal-function.js";
export { loadTable } from "./read/load.js";
export { type LoadGridOptions, loadGrid } from "./read/load-grid.js";
export { readTable } from "./read/read.js";
export type { ReadOptions } from "./read/read-options.js";
export type { Outside } from "./series/outside.js";
export type {
  Firing,
  Model,
  ModelEvent,
  Observer,
  OdeSolver,
  Output,
  Past,
  RunningModel,
  Solver,
  Stats,
  TimeRange,
} from "./simulation/model.js";
export { type Observed, observer, setObserver } from "./simulation/observer.js";
export { type Recorder, recorder } from "./simulation/recorder.js";
export { sim } from "./simulation/sim.js";
export { dopri } from "./simulation/solvers/dopri.js";
export { euler } from "./simulation/solvers/euler.js";
export { iteration } from "./simulation/solvers/iteration.js";
export { rk4 } from "./simulation/solvers/rk4.js";
export { stiff } from "./simulation/solvers/stiff/radau.js";
export { type Simulation, startSim } from "./simulation/start-sim.js";
