import { loadTable } from "forcings";
import type { Case } from "./cases.js";
import { textbook } from "./textbook.js";
import type { Trial } from "./trial.js";
import { workloadOf } from "./workload.js";

const CYCLES_AHEAD = 1000;
const STEPS_A_DAY = 24;
const DORMAND_PRINCE_STAGES = [0, 1 / 5, 3 / 10, 4 / 5, 8 / 9, 1];

/** Park and Miller's generator. */
function seeded(): () => number {
  let state = 424_242;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

function timesOf({ knots, spacing }: Case, random: () => number): Float64Array {
  let time = 0;
  return Float64Array.from({ length: knots }, (_, i) => {
    if (spacing === "even") return i * 0.1;
    // Clusters are bursts of a thousand readings, with pauses ten million times as long as their spacing.
    time += (0.2 + 1.6 * random()) * (spacing === "uneven" ? 1 : i % 1000 ? 1e-3 : 1e4);
    return time;
  });
}

function queriesOf(spec: Case, times: Float64Array, random: () => number): Float64Array {
  const span = times[times.length - 1] - times[0];
  const shift = spec.repeats ? CYCLES_AHEAD * span : 0;
  const count = spec.queries;
  return Float64Array.from({ length: count }, (_, i) => {
    if (spec.order === "sorted") return shift + times[0] + (span * (i + 0.5)) / count;
    if (spec.order === "solver") {
      // Six stages to a step, and every fifth step is tried again.
      const step = Math.floor(i / 6);
      const position = step - Math.floor(step / 5) + DORMAND_PRINCE_STAGES[i % 6];
      return shift + times[0] + (span * (position + 1)) / (count / 7.5 + 4);
    }
    if (spec.spacing !== "clustered") return shift + times[0] + span * random();
    const knot = Math.floor(random() * (times.length - 1));
    return shift + times[knot] + (times[knot + 1] - times[knot]) * random();
  });
}

async function weather(): Promise<Omit<Trial, "expected">> {
  const { names, columns } = await loadTable("examples/seattle-weather.csv", { timeUnit: "d", origin: "start" });
  return {
    times: columns[0],
    columns: ["temp_min", "temp_max", "precipitation"].map((name) => columns[names.indexOf(name)]),
    queries: Float64Array.from({ length: (columns[0].length - 1) * STEPS_A_DAY }, (_, i) => i / STEPS_A_DAY),
  };
}

function madeUp(spec: Case): Omit<Trial, "expected"> {
  const random = seeded();
  const times = timesOf(spec, random);
  const columns = Array.from({ length: spec.columns }, () => times.map(random));
  return { times, columns, queries: queriesOf(spec, times, random) };
}

/** A case's numbers. What the textbook gives is what every side is checked against. */
export async function trialOf(spec: Case): Promise<Trial> {
  const given = spec.shape === "ode" ? await weather() : madeUp(spec);
  const trial = { ...given, expected: new Float64Array(given.queries.length) };
  workloadOf(textbook, spec, trial, trial.expected)();
  return trial;
}
