export { type ErrorCode, ForcingsError } from "./errors.js";
export type { Clock, Table, TimeUnit } from "./table/table.js";
