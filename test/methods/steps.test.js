import { execFileSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { interpolate, interpolateTable } from "../../src/index.js";
import { BACKENDS, expectClose, seeded } from "../support/numbers.js";
import { describeWith } from "../support/tools.js";

const times = [1, 2, 3, 4];
const values = [2, 8, NaN, 5];

describe.each(BACKENDS)("steps beside a kept gap, on %s", (backend) => {
  const at = [1.5, 2, 2.25, 2.75, 3, 3.25, 3.75, 4];

  it.each([
    ["constant", [2, 8, 8, 8, null, null, null, 5]],
    ["next", [8, 8, null, null, null, 5, 5, 5]],
    ["nearest", [8, 8, 8, null, null, null, 5, 5]],
  ])("%s keeps what is known, by call, batch and row", (method, expected) => {
    const options = { method, missing: "keep", backend };
    const f = interpolate(times, values, options);
    const table = interpolateTable({ times, a: values, b: values, c: times }, options);
    expectClose(at.map(f), expected, 0);
    expectClose(f.evaluate(at), expected, 0);
    expectClose(
      at.map((t) => table.at(t)[1]),
      expected,
      0,
    );
    expectClose(table.resample(at).columns[1], expected, 0);
  });

  it("keeps it in calculus too", () => {
    const constant = interpolate(times, values, { method: "constant", missing: "keep", backend });
    expectClose([constant.integral(1, 3), constant.integral(1, 3.5), constant.leftLimit(3)], [10, null, 8]);
    expect([constant.breaks(1, 4), constant.derivative(2.5), constant.inverseIntegral(1, 6)]).toEqual([[2, 3], 0, 2.5]);
    const next = interpolate(times, values, { method: "next", missing: "keep", backend });
    expectClose([next.integral(3, 4), next.integral(2.5, 4), next.leftLimit(4), next.derivative(3.5)], [5, null, 5, 0]);
  });
});

describeWith(["R"], "steps with missing values", () => {
  it("agree with R's approx(na.rm = FALSE)", () => {
    const random = seeded(424_242);
    const knots = Array.from({ length: 80 }, (_, i) => i);
    const levels = knots.map((i) => (i === 79 || random() < 0.35 ? null : i));
    const at = Array.from({ length: 165 }, (_, i) => i / 2 - 1);
    const script = `y <- c(${levels.map((level) => level ?? "NA")}); for (f in 0:1) cat(approx(0:79, y, seq(-1, 81, 0.5), "constant", rule = 2, f = f, na.rm = FALSE)$y, "\\n")`;
    const lines = execFileSync("Rscript", ["-e", script], { encoding: "utf8" }).trim().split("\n");
    ["constant", "next"].forEach((method, i) => {
      const f = interpolate(knots, levels, { method, missing: "keep", outside: "hold" });
      expectClose(at.map(f), lines[i].trim().split(" ").map(Number), 0);
    });
  });
});
