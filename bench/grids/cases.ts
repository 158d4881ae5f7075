/**
 * How the points are asked:
 * - `calls`: one by one, at a solver's times, while the other coordinates wander.
 * - `profiles`: the same 50 places at each of a solver's times.
 * - `scattered`: one batch of points anywhere in the grid.
 * - `drifting`: 2,000 particles at each of 100 times, which move a tenth of a cell from one to the next.
 */
export type Pattern = "calls" | "profiles" | "scattered" | "drifting";

export interface Case {
  lengths: number[];
  isCubic: boolean;
  pattern: Pattern;
}

const LAKE = [1462, 24];
const FIELD = [48, 180, 360];
const OCEAN = [24, 20, 60, 100];

const linear = (lengths: number[], pattern: Pattern): Case => ({ lengths, isCubic: false, pattern });
const cubic = (lengths: number[], pattern: Pattern): Case => ({ lengths, isCubic: true, pattern });

export const CASES: Record<string, Case> = {
  "lake-calls": linear(LAKE, "calls"),
  "lake-calls-cubic": cubic(LAKE, "calls"),
  "lake-profiles": linear(LAKE, "profiles"),
  "lake-profiles-cubic": cubic(LAKE, "profiles"),
  "map-scattered": linear([180, 360], "scattered"),
  "map-scattered-cubic": cubic([180, 360], "scattered"),
  "field-scattered": linear(FIELD, "scattered"),
  "field-scattered-cubic": cubic(FIELD, "scattered"),
  "field-drifting": linear(FIELD, "drifting"),
  "ocean-calls": linear(OCEAN, "calls"),
  "ocean-scattered": linear(OCEAN, "scattered"),
  "ocean-drifting": linear(OCEAN, "drifting"),
  "large-scattered": linear([480, 180, 360], "scattered"),
};

export const POINTS = 200_000;
export const BATCH: Record<Pattern, number> = { calls: POINTS, profiles: 50, scattered: POINTS, drifting: 2000 };

const STAGES = [0, 1 / 5, 3 / 10, 4 / 5, 8 / 9, 1];

export interface Trial {
  axes: Float64Array[];
  values: Float64Array;
  /** For each axis, the coordinate of every point. */
  points: Float64Array[];
}

/** Uneven axes and random values, the same in every process. */
export function trialOf({ lengths, pattern }: Case): Trial {
  let state = 424_242;
  const random = (): number => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
  const axes = lengths.map((length) => new Float64Array(length).map((_, i) => i + 0.8 * random() * Math.sign(i)));
  const values = new Float64Array(lengths.reduce((cells, length) => cells * length)).map(random);
  const batch = BATCH[pattern];
  const solverTime = (call: number, calls: number): number =>
    (Math.floor(call / 6) + STAGES[call % 6]) / (calls / 6 + 1);
  const points = lengths.map((length, k) => {
    const homes = new Float64Array(batch).map(random);
    const shareOf = (i: number): number => {
      const step = Math.floor(i / batch);
      if (pattern === "scattered") return homes[i];
      if (pattern === "calls") return k === 0 ? solverTime(i, POINTS) : 0.5 + 0.49 * Math.sin((i * k) / 180);
      if (k === 0) return solverTime(step, POINTS / batch);
      if (pattern === "profiles") return (i % batch) / batch;
      return 0.5 + 0.49 * Math.sin(1000 * homes[i % batch] + (0.2 * step) / length);
    };
    return new Float64Array(POINTS).map((_, i) => (length - 1) * shareOf(i));
  });
  return { axes, values, points };
}
