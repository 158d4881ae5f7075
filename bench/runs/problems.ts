// The models that are timed. native/ holds the same equations in R, C and Python.
import { type Interpolant, interpolateTable, loadTable, type Model } from "forcings";

export const WEATHER = "examples/seattle-weather.csv";

export type Past = (time: number) => number[];

export interface Problem {
  /** The name of its equations in the other languages. */
  equations: string;
  model: Pick<Model<number[]>, "init" | "inputs" | "bandwidth" | "delays"> & {
    main: (time: number, state: number[], parms?: unknown, inputs?: unknown, past?: Past) => number[];
    times: number[];
  };
  /** `atol` is `rtol` times this. */
  scale: number;
}

const table = await loadTable(WEATHER, { timeUnit: "d", origin: "start" });
const weather = interpolateTable(table, {
  select: ["temp_min", "temp_max", "precipitation"],
  perColumn: { precipitation: { method: "constant" } },
  outside: "hold",
});
const [low, high, rain]: Interpolant[] = weather.names.map((name) => weather.column(name));

const evenly = (from: number, steps: number, by: number): number[] =>
  Array.from({ length: steps + 1 }, (_, i) => from + i * by);

const pond: Problem = {
  equations: "pond",
  model: {
    main: (t, y) => [0.2 * ((low(t) + high(t)) / 2 - y[0]), rain(t) - 0.1 * y[1]],
    init: [8, 0],
    inputs: [low, high, rain],
    times: evenly(0, 1460, 1),
  },
  scale: 1,
};

// Robertson, HIRES and van der Pol are from Hairer and Wanner, Solving Ordinary Differential Equations II, IV.10.
const robertson: Problem = {
  equations: "robertson",
  model: {
    main: (_, [a, b, c]) => [-0.04 * a + 1e4 * b * c, 0.04 * a - 1e4 * b * c - 3e7 * b * b, 3e7 * b * b],
    init: [1, 0, 0],
    times: [0, 1, 10, 100, 1e3, 1e4, 1e5],
  },
  scale: 1e-4,
};

const hires: Problem = {
  equations: "hires",
  model: {
    main: (_, y) => [
      -1.71 * y[0] + 0.43 * y[1] + 8.32 * y[2] + 0.0007,
      1.71 * y[0] - 8.75 * y[1],
      -10.03 * y[2] + 0.43 * y[3] + 0.035 * y[4],
      8.32 * y[1] + 1.71 * y[2] - 1.12 * y[3],
      -1.745 * y[4] + 0.43 * y[5] + 0.43 * y[6],
      -280 * y[5] * y[7] + 0.69 * y[3] + 1.71 * y[4] - 0.43 * y[5] + 0.69 * y[6],
      280 * y[5] * y[7] - 1.81 * y[6],
      -280 * y[5] * y[7] + 1.81 * y[6],
    ],
    init: [1, 0, 0, 0, 0, 0, 0, 0.0057],
    times: [0, 1, 5, 50, 200, 321.8122],
  },
  scale: 1e-2,
};

const vanDerPol: Problem = {
  equations: "van_der_pol",
  model: { main: (_, [x, v]) => [v, 1000 * (1 - x * x) * v - x], init: [2, 0], times: evenly(0, 10, 300) },
  scale: 1e-2,
};

/** O, NO, NO2 and O3 over five days (Hundsdorfer and Verwer, Advection-Diffusion-Reaction Equations, I.1). */
const ozone: Problem = {
  equations: "ozone",
  model: {
    main(t, [o, no, no2, o3]) {
      const sun = Math.sin((Math.PI / 16) * (((t / 3600) % 24) - 4));
      const split = (sun > 0 ? 1e-5 * Math.exp(7 * sun ** 0.2) : 1e-40) * no2;
      const [joined, oxidised] = [1e5 * o, 1e-16 * no * o3];
      return [split - joined, split - oxidised + 1e6, oxidised - split, joined - oxidised];
    },
    init: [0, 1.3e8, 5e11, 8e11],
    // Dawn and dusk, where the rate jumps, lie between the output times.
    times: evenly(4.5 * 3600, 120, 3600),
  },
  scale: 1e3,
};

/** Heat in two metres of soil, whose surface has the temperature of the air. */
export function column(layers: number, days = 90): Problem {
  const exchange = 0.05 * (layers / 2) ** 2;
  const main = (t: number, temps: number[]): number[] => {
    const rates = new Array<number>(layers);
    let inflow = 2 * exchange * ((low(t) + high(t)) / 2 - temps[0]);
    for (let j = 0; j < layers; j++) {
      const outflow = j + 1 < layers ? exchange * (temps[j] - temps[j + 1]) : 0;
      rates[j] = inflow - outflow;
      inflow = outflow;
    }
    return rates;
  };
  const init = new Array<number>(layers).fill(9);
  return {
    equations: "column",
    model: { main, init, inputs: [low, high], times: evenly(0, days, 1), bandwidth: 1 },
    scale: 1,
  };
}

/** Blood cells that take 17 days to mature (Mackey and Glass, Science 197, 1977). */
const mackeyGlass: Problem = {
  equations: "mackey_glass",
  model: {
    main(t, y, _parms, _inputs, past) {
      const earlier = (past as Past)(t - 17)[0];
      const square = earlier * earlier;
      const fourth = square * square;
      return [(0.2 * earlier) / (1 + fourth * fourth * square) - 0.1 * y[0]];
    },
    init: [1.2],
    delays: [17],
    times: evenly(0, 500, 1),
  },
  scale: 1,
};

/** The susceptible, the infectious and the immune, with five days of incubation and immunity that wanes. */
const incubation: Problem = {
  equations: "incubation",
  model: {
    main(t, y, _parms, _inputs, past) {
      const earlier = (past as Past)(t - 5);
      return [0.01 * y[2] - 0.5 * y[0] * y[1], 0.5 * earlier[0] * earlier[1] - 0.2 * y[1], 0.2 * y[1] - 0.01 * y[2]];
    },
    init: [0.999, 0.001, 0],
    delays: [5],
    times: evenly(0, 730, 1),
  },
  scale: 1e-3,
};

export const PROBLEMS: Record<string, Problem> = {
  pond,
  Robertson: robertson,
  HIRES: hires,
  "van der Pol": vanDerPol,
  ozone,
  "100 layers": column(100),
  "1,000 layers": column(1000),
  "10,000 layers": column(10_000),
  "Mackey–Glass": mackeyGlass,
  incubation,
};

/** The indices of the states that are compared: all of them, or ten evenly spaced ones. */
export function comparedStates({ model }: Problem): number[] {
  const size = model.init.length;
  return evenly(0, Math.min(size, 10) - 1, Math.ceil(size / 10));
}

/** The largest difference between two results, as a share of the largest value of that state. */
export function errorOf(values: number[], reference: number[], { model }: Problem): number {
  const rows = model.times.length;
  if (values.length !== reference.length) return NaN;
  let worst = 0;
  for (let start = 0; start < reference.length; start += rows) {
    const state = reference.slice(start, start + rows);
    const size = Math.max(...state.map(Math.abs));
    worst = Math.max(worst, ...state.map((value, i) => Math.abs(values[start + i] - value) / size));
  }
  return worst;
}
