export type Method = "constant" | "linear" | "natural";

export interface Case {
  name: string;
  /** A call for each time, a row of 16 columns, one batch, building, or an RK4 solve with three forcings. */
  shape: "call" | "row" | "batch" | "build" | "ode";
  method: Method;
  order: "solver" | "sorted" | "random";
  spacing: "uneven" | "even" | "clustered";
  knots: number;
  /** Queries a thousand cycles after the data. */
  repeats: boolean;
  /** Part of `--quick` and of the run in Chromium. */
  isMain: boolean;
}

function define(shape: Case["shape"], method: Method, order: Case["order"], rest: Partial<Case> = {}): Case {
  const { spacing = "uneven", knots = 10_000, repeats = false, isMain = false } = rest;
  const words = [
    shape,
    method === "natural" ? "cubic" : method,
    shape !== "build" && shape !== "ode" && order,
    spacing !== "uneven" && spacing,
    knots !== 10_000 && `${knots.toLocaleString("en")} knots`,
    repeats && "cycle",
  ];
  return { name: words.filter(Boolean).join(", "), shape, method, order, spacing, knots, repeats, isMain };
}

export const CASES: Case[] = [
  define("call", "natural", "solver", { isMain: true }),
  define("call", "linear", "solver"),
  define("call", "constant", "solver"),
  define("call", "natural", "solver", { repeats: true }),
  define("call", "natural", "solver", { knots: 1_000_000 }),
  define("call", "natural", "random", { isMain: true }),
  define("call", "linear", "random"),
  define("call", "natural", "random", { spacing: "even" }),
  define("call", "natural", "random", { spacing: "clustered" }),
  define("call", "natural", "random", { repeats: true }),
  define("call", "natural", "random", { knots: 100 }),
  define("call", "natural", "random", { knots: 1_000_000 }),
  define("row", "linear", "solver", { isMain: true }),
  define("row", "natural", "solver"),
  define("row", "linear", "random"),
  define("batch", "natural", "sorted", { isMain: true }),
  define("batch", "linear", "sorted"),
  define("batch", "natural", "random", { isMain: true }),
  define("batch", "linear", "random"),
  define("batch", "natural", "random", { spacing: "clustered" }),
  define("batch", "natural", "random", { repeats: true }),
  define("batch", "natural", "random", { knots: 1_000_000 }),
  define("build", "natural", "sorted", { knots: 1_000_000 }),
  define("build", "linear", "sorted", { knots: 100 }),
  define("ode", "linear", "solver", { spacing: "even", knots: 1461 }),
];
