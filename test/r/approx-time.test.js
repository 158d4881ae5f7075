import { execFileSync } from "node:child_process";
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { approxTime, approxTimeEq } from "../../src/index.js";
import cases from "../expected/approx-time.json";
import { BACKENDS, expectClose, expectRefusal } from "../support/numbers.js";
import { describeWith } from "../support/tools.js";

describe.each(BACKENDS)("recorded results of R's approx, on %s", (backend) => {
  let lib;
  beforeAll(async () => {
    vi.resetModules();
    if (backend === "js") vi.stubGlobal("WebAssembly", undefined);
    lib = await import("../../src/index.js");
    expect(lib.interpolate([0], [0]).backend).toBe(backend);
  });
  afterAll(() => vi.unstubAllGlobals());

  it.each(cases)("$data with $options", ({ x, xout, options, result }) => {
    for (const resample of [lib.approxTime, lib.approxTimeEq])
      expectClose(resample(x, xout, options).flat(), result.flat(), 1e-9);
  });
});

describeWith(["R"], "R's approx with ties and missing values together", () => {
  // With na.rm = FALSE, R 4.2 overlooks ties unless they outnumber the missing values, so here they do.
  const x = [
    [-0.5, 2],
    [-0.5, 3],
    [0, null],
    [1, 3],
    [2, 5],
    [2, 9],
    [3, null],
    [4, 1],
    [5, 2],
    [5, null],
    [6, 4],
    [6, 8],
  ];
  const xout = Array.from({ length: 17 }, (_, i) => i / 2 - 1);
  const grid = [true, false].flatMap((naRm) =>
    ["mean", "max", "ordered"].flatMap((ties) =>
      [
        ["linear", 0],
        ["constant", 0],
        ["constant", 1],
        ["constant", 0.3],
      ].map(([method, f]) => ({ naRm, ties, method, f, rule: 2 })),
    ),
  );

  it("agrees for every mix of options", () => {
    const vector = (list) => `c(${list.map((value) => value ?? "NA")})`;
    const calls = grid.map(({ naRm, ties, method, f }) => {
      const options = `method = "${method}", f = ${f}, rule = 2, na.rm = ${naRm ? "TRUE" : "FALSE"}, ties = ${ties === "ordered" ? '"ordered"' : ties}`;
      return `cat(approx(${vector(x.map(([t]) => t))}, ${vector(x.map(([, y]) => y))}, ${vector(xout)}, ${options})$y, "\\n")`;
    });
    const lines = execFileSync("Rscript", ["-"], { input: calls.join("\n"), encoding: "utf8" })
      .trim()
      .split("\n");
    grid.forEach((options, k) => {
      expectClose(
        approxTime(x, xout, options).map(([, y]) => y),
        lines[k].trim().split(" ").map(Number),
        1e-6,
      );
    });
  });
});

it("returns a frame of the kind that it was given", () => {
  const at = (frame) => approxTime(frame, [2.5, 3], { rule: 2 });
  expect(at({ time: [1, 2, 3], y1: [2, 4, 8], y2: Float64Array.of(9, 7, 5) })).toEqual({
    time: [2.5, 3],
    y1: [6, 8],
    y2: Float64Array.of(6, 5),
  });
  expect(
    at([
      { time: 2, y1: 4, y2: 7 },
      { time: 3, y1: 8, y2: 5 },
    ]),
  ).toEqual([
    { time: 2.5, y1: 6, y2: 6 },
    { time: 3, y1: 8, y2: 5 },
  ]);
  expect(
    at([
      [0, 0],
      [2, 4],
    ]),
  ).toEqual([
    [2.5, 4],
    [3, 4],
  ]);
  const table = {
    names: ["time", "y"],
    columns: [Float64Array.of(2, 3), Float64Array.of(4, 8)],
    clock: null,
    notes: [],
  };
  expect(at(table)).toEqual({ ...table, columns: [Float64Array.of(2.5, 3), Float64Array.of(6, 8)] });
});

it("has exact ends, and takes a single time", () => {
  expect(
    approxTimeEq(
      [
        [0, 1],
        [0.3, 4],
      ],
      0.1 + 0.2,
    ),
  ).toEqual([[0.1 + 0.2, NaN]]);
  expect(
    approxTimeEq(
      [
        [0, 1],
        [0.3, 4],
      ],
      0.3,
    ),
  ).toEqual([[0.3, 4]]);
});

it.each([
  [{ rule: 3 }, /rule is 3/],
  [{ method: "natural" }, /"linear", "constant"/],
  [{ f: 2 }, /from 0 to 1/],
  [{ yleft: "0" }, /yleft/],
  [{ "na.rm": true }, /"naRm"/],
])("refuses %j", (options, message) => expectRefusal(() => approxTime([[0, 1]], 0, options), "bad-option", message));
