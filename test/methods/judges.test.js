import { execFileSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { interpolate } from "../../src/index.js";
import cases from "../expected/methods.json";
import more from "../expected/more-methods.json";
import { BACKENDS, expectClose, seeded } from "../support/numbers.js";
import { suit } from "../support/series.js";
import { describeWith } from "../support/tools.js";

const sizeOf = (list) => Math.max(...list.map(Math.abs));

describe.each(BACKENDS)("recorded results of R, SciPy and GSL, on %s", (backend) => {
  it.each(cases)("$method on $data", (c) => {
    const f = interpolate(c.times, c.values, { method: c.method, ...c.options, backend });
    const span = c.times.at(-1) - c.times[0];
    const check = (actual, expected, unit) =>
      expected && expectClose(actual(), expected, 1e-9 * Math.max(sizeOf(c.values) * unit, sizeOf(expected)));
    expect(f.backend).toBe(backend);
    check(() => c.at.map(f), c.value, 1);
    check(() => f.evaluate(c.at), c.value, 1);
    check(() => c.beyond.map(f), c.beyondValue, 1);
    check(() => c.between.map((t) => f.derivative(t)), c.first, 1 / span);
    check(() => c.between.map((t) => f.derivative(t, 2)), c.second, 1 / span ** 2);
    check(() => c.spans.map(([a, b]) => f.integral(a, b)), c.integral, span);
  });

  it.each(more.values)("$options.method on $times.length knots", (c) => {
    const f = interpolate(c.times, c.values, { ...c.options, backend });
    expectClose(c.at.map(f), c.value, 1e-8);
    expectClose(
      c.at.map((t) => f.derivative(t)),
      c.first,
      1e-8,
    );
  });

  it.each(more.crossings)("crossings of $options.method on $times.length knots", (c) => {
    expectClose(interpolate(c.times, c.values, { ...c.options, backend }).crossings(c.level), c.crossings, 1e-8);
  });
});

/** Series with flats, ties of slope and uneven widths, where limiters and end conditions take their rarer branches. */
function freshSeries(method, fewest) {
  const random = seeded(987_654);
  return Array.from({ length: 60 }, (_, k) => {
    let time = -3;
    const times = Array.from({ length: fewest + (k % 12) }, () => {
      time += k % 3 ? 0.02 + 3 * random() ** 3 : 1;
      return time;
    });
    const values = times.map(() => (k % 2 ? Math.round(3 * random()) : 10 * random() - 5));
    suit(method, values, random);
    const at = times.slice(1).map((t, i) => t - (t - times[i]) * random());
    return { times, values, at };
  });
}

/** The judge reads three lines for each series, and prints one. */
function expectJudge(command, method, series, options) {
  const input = series
    .map(({ times, values, at }) => `${times.join(" ")}\n${values.join(" ")}\n${at.join(" ")}\n`)
    .join("");
  const lines = execFileSync(command[0], command.slice(1), { input, encoding: "utf8" }).trim().split("\n");
  expect(lines).toHaveLength(series.length);
  series.forEach(({ times, values, at }, k) => {
    const expected = lines[k].trim().split(/\s+/).map(Number);
    expectClose(
      interpolate(times, values, { method, ...options }).evaluate(at),
      expected,
      1e-9 * (5 + sizeOf(expected)),
    );
  });
}

describeWith(["R"], "R's splinefun on fresh data, inside and outside", () => {
  const outsides = { fmm: "extend", natural: "linear", periodic: "repeat", "monoH.FC": "linear", hyman: "extend" };
  it.each(Object.entries(outsides))("%s", (method, outside) => {
    const script = `v <- lapply(strsplit(readLines("stdin"), " "), as.numeric); for (i in seq(1, length(v), 3))
      cat(sprintf("%.17g", splinefun(v[[i]], v[[i + 1]], method = "${method}")(v[[i + 2]])), "\\n")`;
    const series = freshSeries(method, 2).map((s) => ({ ...s, at: [...s.at, -4.5, s.times.at(-1) + 0.7] }));
    expectJudge(["Rscript", "-e", script.replace("\n", "")], method, series, { outside });
  });
});

describeWith(["SciPy"], "SciPy on fresh data", () => {
  const classes = { "not-a-knot": "CubicSpline", pchip: "PchipInterpolator", akima: "Akima1DInterpolator" };
  it.each(Object.entries(classes))("%s", (method, name) => {
    const script = `import sys, scipy.interpolate as s
v = [[float(x) for x in line.split()] for line in sys.stdin]
for i in range(0, len(v), 3): print(*s.${name}(v[i], v[i + 1])(v[i + 2]))`;
    expectJudge(["/usr/bin/python3", "-c", script], method, freshSeries(method, 3));
  });
});
