// The sides that run in JavaScript. Each is loaded only in its own process.
import type { Case } from "./cases.js";
import { ALL_METHODS, BACKENDS, type Call, cycling, type Side } from "./side.js";
import { textbook } from "./textbook.js";

async function ours(backend: (typeof BACKENDS)[number]): Promise<Side> {
  const { interpolate, interpolateTable } = await import("forcings");
  const optionsOf = ({ method, repeats }: Case) =>
    ({ method, backend, outside: repeats ? "repeat" : "error" }) as const;
  return {
    methods: ALL_METHODS,
    call: (times, values, spec) => interpolate(times, values, optionsOf(spec)),
    batch: (times, values, spec) => interpolate(times, values, optionsOf(spec)).evaluate,
    row(time, columns, spec) {
      const names = ["time", ...columns.map((_, j) => `c${j}`)];
      const table = { names, columns: [time, ...columns] as Float64Array[], clock: null, notes: [] };
      return interpolateTable(table, optionsOf(spec)).at;
    },
  };
}

async function reside(): Promise<Side> {
  const module = await import("@reside-ic/interpolate");
  const { InterpolatorConstant, InterpolatorLinear, InterpolatorSpline } = module.default ?? module;
  const classes = { constant: InterpolatorConstant, linear: InterpolatorLinear, natural: InterpolatorSpline };
  return {
    methods: ALL_METHODS,
    wantsPlainArrays: true,
    call(times, values, spec) {
      const interpolator = new classes[spec.method](times as number[], values as number[]);
      return cycling((t) => interpolator.eval(t, 0), times, spec);
    },
    row(times, columns, spec) {
      const interpolator = new classes[spec.method](times as number[], columns as number[][]);
      return (t) => interpolator.evalAll(t);
    },
  };
}

async function commonsMath(): Promise<Side> {
  const { createInterpolator } = await import("commons-math-interpolation");
  return {
    methods: ["linear", "natural"],
    call: (times, values, spec) =>
      cycling(createInterpolator(spec.method === "linear" ? "linear" : "cubic", times, values), times, spec),
  };
}

async function d3(): Promise<Side> {
  const { scaleLinear, scaleThreshold } = await import("d3-scale");
  return {
    methods: ["constant", "linear"],
    wantsPlainArrays: true,
    call(times, values, spec) {
      const [domain, range] = [times as number[], values as number[]];
      const scale = spec.method === "linear" ? scaleLinear(domain, range) : scaleThreshold(domain.slice(1), range);
      return cycling(scale as Call, times, spec);
    },
  };
}

async function sdeverywhere(): Promise<Side> {
  const { createLookup, LOOKUP } = (await import("@sdeverywhere/runtime")).getJsModelFunctions();
  return {
    methods: ["linear"],
    // It walks from the first knot whenever time goes back, so one pass in another order can take minutes.
    skips: ({ shape, order, columns }) => order === "random" || shape === "row" || columns > 1,
    call(times, values) {
      const pairs = new Float64Array(2 * times.length);
      for (let i = 0; i < times.length; i++) {
        pairs[2 * i] = times[i];
        pairs[2 * i + 1] = values[i];
      }
      const lookup = createLookup(times.length, pairs);
      return (t) => LOOKUP(lookup, t);
    },
  };
}

export const SIDES: Record<string, () => Promise<Side>> = {
  ...Object.fromEntries(BACKENDS.map((backend) => [backend, () => ours(backend)])),
  textbook: async () => textbook,
  reside,
  "commons-math": commonsMath,
  d3,
  sde: sdeverywhere,
};
