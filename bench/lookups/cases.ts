export type Method = "constant" | "linear" | "natural";

export interface Case {
  name: string;
  /**
   * A call for each time, a row of all columns, one batch, building and three lookups, or an RK4 solve with three
   * forcings. A call with several columns asks each of them in turn, as a right-hand side does.
   */
  shape: "call" | "row" | "batch" | "build" | "ode";
  method: Method;
  order: "solver" | "sorted" | "random";
  spacing: "uneven" | "even" | "clustered";
  knots: number;
  columns: number;
  /** How many times are asked. */
  queries: number;
  /** Queries a thousand cycles after the data. */
  repeats: boolean;
  /** Part of `--quick` and of the run in Chromium. */
  isMain: boolean;
}

const QUERIES = 600_000;
const ROW_WIDTH = 16;
/** Wide cases ask fewer times, so that a pass stays short. */
const MOST_VALUES = QUERIES * ROW_WIDTH;

const counted = (count: number, things: string): string => `${count.toLocaleString("en")} ${things}`;

function define(shape: Case["shape"], method: Method, order: Case["order"], rest: Partial<Case> = {}): Case {
  const { spacing = "uneven", knots = 10_000, repeats = false, isMain = false } = rest;
  const { columns = shape === "row" ? ROW_WIDTH : 1 } = rest;
  const { queries = shape === "build" ? 3 : Math.min(QUERIES, MOST_VALUES / columns) } = rest;
  const words = [
    shape,
    method === "natural" ? "cubic" : method,
    shape !== "build" && shape !== "ode" && order,
    spacing !== "uneven" && spacing,
    knots !== 10_000 && counted(knots, "knots"),
    rest.columns && counted(columns, "columns"),
    rest.queries && `and ${counted(queries, "calls")}`,
    repeats && "cycle",
  ];
  const name = words.filter(Boolean).join(", ");
  return { name, shape, method, order, spacing, knots, columns, queries, repeats, isMain };
}

/** Right-hand sides under four years of daily data, with about one step of the solver to a day. */
const FORCINGS = [1, 3, 8, 24].map((columns) => ({
  ...define("call", "natural", "solver", { knots: 1461, columns, queries: 11_000 }),
  name: `forcings, ${columns}`,
}));

export const CASES: Case[] = [
  define("call", "natural", "solver", { isMain: true }),
  define("call", "linear", "solver"),
  define("call", "constant", "solver"),
  define("call", "linear", "sorted"),
  define("call", "linear", "solver", { columns: 24 }),
  define("call", "natural", "solver", { repeats: true }),
  define("call", "natural", "solver", { knots: 1_000_000 }),
  define("call", "natural", "random", { isMain: true }),
  define("call", "linear", "random"),
  define("call", "natural", "random", { spacing: "even" }),
  define("call", "natural", "random", { spacing: "clustered" }),
  define("call", "natural", "random", { repeats: true }),
  define("call", "natural", "random", { knots: 100 }),
  define("call", "natural", "random", { knots: 1_000_000 }),
  ...FORCINGS,
  define("row", "linear", "solver", { isMain: true }),
  define("row", "natural", "solver"),
  define("row", "linear", "random"),
  define("row", "natural", "random"),
  define("row", "linear", "solver", { knots: 365, columns: 2000 }),
  define("row", "natural", "solver", { knots: 365, columns: 2000 }),
  define("batch", "natural", "sorted", { isMain: true }),
  define("batch", "linear", "sorted"),
  define("batch", "natural", "random", { isMain: true }),
  define("batch", "linear", "random"),
  define("batch", "natural", "random", { spacing: "clustered" }),
  define("batch", "natural", "random", { repeats: true }),
  define("batch", "natural", "random", { knots: 1_000_000 }),
  define("build", "natural", "sorted", { knots: 100 }),
  define("build", "natural", "sorted"),
  define("build", "natural", "sorted", { queries: 10_000 }),
  define("build", "natural", "sorted", { knots: 1_000_000 }),
  define("build", "natural", "sorted", { knots: 64, columns: 2000 }),
  define("build", "linear", "sorted", { knots: 100 }),
  define("ode", "linear", "solver", { spacing: "even", knots: 1461 }),
];
