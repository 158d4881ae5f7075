export { type Interpolant, interpolate } from "./engine/interpolant.js";
export type { InterpolateOptions } from "./engine/settings.js";
export { type InterpolateTableOptions, interpolateTable, type TableInterpolant } from "./engine/table-interpolant.js";
export { type ErrorCode, ForcingsError } from "./errors.js";
export type { MethodName } from "./methods/index.js";
export type { Outside } from "./series/outside.js";
export type { Frame } from "./table/frame.js";
export type { Clock, Table, TimeUnit } from "./table/table.js";
