// Random series that also say what their values mean, and plain ways to judge their curves.
import fc from "fast-check";
import { METHOD_NAMES } from "../../src/methods/index.js";
import { anySeries, RUNS } from "./series.js";

export const POINT_METHODS = METHOD_NAMES.filter((method) => method !== "mean-preserving");

const presentIn = (values) => values.filter((value) => !Number.isNaN(value));

/** Limits that cut into readings, or that just hold all means. Some lie on a value, and some are infinite. */
export function limitsFor({ values, random }, hasIntervals) {
  const present = presentIn(values);
  const pick = () => present[Math.floor(random() * present.length)] + (random() < 0.5 ? 0 : random() / 20);
  const ends = hasIntervals ? present : [pick(), pick()];
  const luck = random();
  return [luck < 0.2 ? -Infinity : Math.min(...ends), luck > 0.8 ? Infinity : Math.max(...ends)];
}

function withMeaning([series, wanted]) {
  const { times, values, random, span } = series;
  const options = { ...series.options };
  const mayHaveIntervals = options.method === "constant" && random() < 0.7;
  const hasIntervals = options.method === "mean-preserving" || (times.length > 1 && mayHaveIntervals);
  if (hasIntervals) Object.assign(options, { measured: "mean", stamp: random() < 0.5 ? "start" : "end" });
  if (random() < 0.3) options.lag = span * (random() - 0.3);
  if (wanted === "limits") options.limits = limitsFor(series, hasIntervals);
  if (wanted === "angle" && options.method !== "hyman") options.angle = random() < 0.5 ? 7 : 2 * Math.PI;
  return { ...series, options, size: Math.max(1e-3, ...presentIn(values).map(Math.abs)) };
}

/** As `anySeries`, with intervals, a lag, and one of `extras`. */
export function anyMeaning(choices = {}, extras = ["none", "limits", "angle"]) {
  const methods = [...METHOD_NAMES, "constant", "constant", "mean-preserving", "mean-preserving", "linear"];
  const usual = { method: methods, spacing: ["even", "uneven"], count: [1, 2, 3, 4, 7, 25] };
  return fc.tuple(anySeries({ ...usual, ...choices }), fc.constantFrom(...extras)).map(withMeaning);
}

/** Checks a property on a seeded sample. PROPERTY_RUNS=20000 searches further. */
export function forAll(arbitrary, check, numRuns = 300) {
  const runs = Number(process.env.PROPERTY_RUNS ?? numRuns);
  fc.assert(fc.property(arbitrary, check), { ...RUNS, numRuns: runs, endOnFailure: true });
}

/** Two rising times in or around the data, a few cycles apart at most. */
export function windowOn(f, { options, random, span }) {
  const [first, last] = f.domain;
  const reach = options.outside === "repeat" ? 3 * span : random() < 0.5 ? 0 : span / 10;
  const pick = () => first - reach + random() * (last - first + 2 * reach);
  return random() < 0.2 ? [first, last] : [pick(), pick()].sort((a, b) => a - b);
}

/** Rising times from `a` to `b`, between which the curve is one polynomial, or nearly so. */
export function jointsOf(f, { times, options }, a, b) {
  const [first, last] = f.domain;
  const period = options.outside === "repeat" ? (options.period ?? last - first) : 0;
  const cycles = period > 0 ? [-5, -4, -3, -2, -1, 0, 1, 2, 3, 4, 5] : [0];
  const knots = cycles.flatMap((k) =>
    [first, last, ...times.map((t) => t + (options.lag ?? 0))].map((t) => t + k * period),
  );
  return [...new Set([a, b, ...knots.filter((t) => t > a && t < b), ...f.breaks(a, b)])].sort((s, t) => s - t);
}

/** The middles of `count` equal parts of each stretch between joints, each with its width. */
export function samplesOf(joints, count) {
  return joints.slice(1).flatMap((end, i) => {
    const width = (end - joints[i]) / count;
    return Array.from({ length: count }, (_, k) => [joints[i] + (k + 0.5) * width, width]);
  });
}

/** The integral of any function by Gauss's rule of two points, which is exact for cubics. */
export function quadrature(f, joints, count) {
  const node = 0.5 / Math.sqrt(3);
  return samplesOf(joints, count).reduce(
    (sum, [t, width]) => sum + (width * (f(t - node * width) + f(t + node * width))) / 2,
    0,
  );
}

/** The distance between two directions. */
export function apart(one, other, angle) {
  const rest = Math.abs(one - other) % angle;
  return Math.min(rest, angle - rest);
}
