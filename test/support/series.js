// Random series for property tests.
import fc from "fast-check";
import { METHOD_NAMES } from "../../src/methods/index.js";
import { seeded, stepUlp } from "./numbers.js";

export const RUNS = { seed: 20_261_221, numRuns: 600 };

const SPACINGS = {
  even: (i) => i * 0.1,
  uneven: (i, random) => i + 0.8 * random(),
  clustered: (i, random) => Math.floor(i / 12) + 1e-5 * ((i % 12) + 0.8 * random()),
};

const VALUES = {
  signed: (random) => 20 * random() - 10,
  rain: (random) => (random() < 0.5 ? 0 : 30 * random() ** 6),
  offset: (random) => 1e5 + Math.round(3 * random()) / 10,
};

/** Options and values that the method accepts. */
export function suit(method, values, random) {
  if (method === "hyman") values.sort((a, b) => a - b);
  if (method === "periodic") values[values.length - 1] = values[0];
  if (method === "clamped") return { method, slopes: [0, 0] };
  return method === "hermite" ? { method, slopes: values.map(() => (random() < 0.5 ? 0 : 1e-15)) } : { method };
}

function makeSeries({ seed, count, method, spacing, kind, axis: [start, unit], outside, untidy }) {
  const random = seeded(seed);
  const times = Array.from({ length: count }, (_, i) => start + unit * SPACINGS[spacing](i, random));
  const values = times.map(() => VALUES[kind](random));
  const options = { ...suit(method, values, random), outside };
  const span = times[count - 1] - times[0];
  if (outside === "longer cycle") Object.assign(options, { outside: "repeat", period: 1.37 * span + unit });
  if (untidy) {
    Object.assign(options, { ties: "jump", missing: untidy });
    if (random() < 0.5) options.maxGap = 1.5 * unit;
    for (let i = 2; i < count - 1; i++) {
      const luck = random();
      if (luck < 0.15) values[i] = NaN;
      else if (luck < 0.3) times[i] = times[i - 1];
    }
  }
  return { times, values, options, random, span: span || unit };
}

/** Series of every method, with times from 1e-9 to 1e15. Any of the choices can be narrowed. */
export function anySeries(choices = {}) {
  const all = {
    method: METHOD_NAMES,
    spacing: Object.keys(SPACINGS),
    kind: Object.keys(VALUES),
    axis: [
      [0, 1],
      [-7.3, 1],
      [0, 1e-9],
      [1.7e12, 3.6e6],
      [1e15, 1e7],
    ],
    outside: ["hold", "nan", "linear", "extend", -3, ["nan", "hold"], "repeat", "longer cycle"],
    untidy: [false, "skip", "keep"],
    count: [1, 2, 3, 4, 7, 25, 60],
    ...choices,
  };
  const picks = Object.entries(all).map(([name, list]) => [name, fc.constantFrom(...list)]);
  return fc.record({ ...Object.fromEntries(picks), seed: fc.integer({ min: 1e5, max: 2e9 }) }).map(makeSeries);
}

/** Rising times: each knot, an ulp either side of it and a run after it, in the data and in spans far from it. */
export function probingTimes({ times, options, random, span }) {
  const period = options.period ?? span;
  const near = times.flatMap((t, i) => {
    const width = (times[i + 1] ?? times[0] + 1.001 * period) - t;
    return [t, ...Array.from({ length: 9 }, () => t + width * random())];
  });
  const shifted = [-1001, -1, 0, 1, 777].flatMap((cycle) => near.map((t) => t + cycle * period));
  return shifted.flatMap((t, i) => (i % 10 ? [t] : [stepUlp(t, -1), t, stepUlp(t, 1)])).sort((a, b) => a - b);
}

export function shuffled(list, random) {
  return list
    .map((item) => [random(), item])
    .sort(([a], [b]) => a - b)
    .map(([, item]) => item);
}
