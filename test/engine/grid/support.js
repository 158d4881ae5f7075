import { interpolate } from "forcings";
import { seeded } from "../../support/numbers.js";

export const METHODS = ["linear", "constant", "next", "nearest", "natural", "not-a-knot"];
export const LOCAL_METHODS = METHODS.slice(0, 4);

const SIDES = ["hold", "linear", "extend"];

/** Every choice of one entry from each list, with the last list running fastest. */
export const product = (lists) =>
  lists.reduce((rows, list) => rows.flatMap((row) => Array.from(list, (each) => [...row, each])), [[]]);

/** A grid of the values of `f` at the nodes. */
export const gridOf = (axes, f) => ({ axes, values: product(Object.values(axes)).map((node) => f(...node)) });

export const columnsOf = (points) => points[0].map((_, k) => Float64Array.from(points, (point) => point[k]));

/**
 * A seeded grid of two to four uneven axes, which rise or fall, with a method and a rule for the outside for each. Its
 * points lie on nodes, between them, past the ends and in other cycles.
 */
export function randomCase(seed, { methods = METHODS, sides = SIDES, holes = 0 } = {}) {
  const random = seeded(1 + seed * 7919);
  random();
  const pick = (list) => list[Math.floor(random() * list.length)];
  const axes = {};
  const perAxis = {};
  for (const name of ["time", "a", "b", "c"].slice(0, 2 + (seed % 3))) {
    let at = 10 * random() - 5;
    const nodes = Array.from({ length: pick([1, 2, 3, 4, 5, 5, 6, 7]) }, () => (at += 0.2 + random()));
    const longer = { period: at - nodes[0] + 0.3 + random() };
    const pair = { outside: [pick(sides), pick(sides)] };
    perAxis[name] = { method: pick(methods), ...pick([pair, pair, pair, longer, { outside: "repeat" }]) };
    axes[name] = random() < 0.3 ? nodes.reverse() : nodes;
  }
  const grid = gridOf(axes, () => (random() < holes ? NaN : 4 * random() - 2));
  const coordinate = ([name, nodes]) => {
    const [low, high] = [Math.min(...nodes), Math.max(...nodes)];
    const inside = low + (high - low) * random();
    const shift = (perAxis[name].period ?? 0) * pick([-3, 1, 40]);
    return pick([inside, inside, inside, pick(nodes), pick(nodes) + shift, low - random(), high + random()]);
  };
  const points = Array.from({ length: 21 }, () => Object.entries(axes).map(coordinate));
  return { grid, options: { perAxis, missing: holes > 0 ? "keep" : "error" }, points };
}

/** The definition of a grid's value: curves along the last axis, then through their results along the one before. */
export function alongEachAxis({ axes, values }, { perAxis }, point) {
  let rest = values;
  for (const [k, [name, nodes]] of [...Object.entries(axes).entries()].reverse()) {
    const lines = Array.from({ length: rest.length / nodes.length }, (_, i) =>
      rest.slice(i * nodes.length, (i + 1) * nodes.length),
    );
    rest = lines.map((line) => interpolate(nodes, line, { ...perAxis[name], backend: "js" })(point[k]));
  }
  return rest[0];
}
