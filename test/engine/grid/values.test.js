import { readFileSync } from "node:fs";
import { interpolateGrid } from "forcings";
import { describe, expect, it } from "vitest";
import { BACKENDS, expectClose, stepUlp } from "../../support/numbers.js";
import { alongEachAxis, columnsOf, gridOf, LOCAL_METHODS, METHODS, product, randomCase } from "./support.js";

const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);
const ALL_SIDES = ["hold", "hold", "linear", "extend", "nan", 7.5];
const callAt = (f, points) => points.map((point) => f(...point));

describe.each(BACKENDS)("on the backend %s", (backend) => {
  const { cases } = JSON.parse(readFileSync("test/expected/grids.json", "utf8"));

  it.each(cases.map((each, i) => [i, each]))("SciPy's case %d agrees", (_, { grid, options, points, expected }) => {
    const f = interpolateGrid(grid, { ...options, backend });
    expectClose(callAt(f, points), expected, 1e-10);
    expectClose(f.evaluate(columnsOf(points)), expected, 1e-10);
  });

  it("the value is that of curves along one axis after another", () => {
    for (const seed of seeds(45)) {
      const { grid, options, points } = randomCase(seed);
      const expected = points.map((point) => alongEachAxis(grid, options, point));
      expectClose(callAt(interpolateGrid(grid, { ...options, backend }), points), expected, 1e-8);
    }
  });

  it.each(LOCAL_METHODS)("%s gives every node back exactly, beside holes too", (method) => {
    for (const seed of seeds(12)) {
      const { grid } = randomCase(seed, { holes: 0.2 });
      const f = interpolateGrid(grid, { method, missing: "keep", backend });
      const nodes = product(Object.values(grid.axes));
      expect(callAt(f, nodes)).toEqual(grid.values);
      expect([...f.evaluate(columnsOf(nodes))]).toEqual(grid.values);
    }
  });

  it.each(["linear", "natural", "not-a-knot"])("%s reproduces a multilinear function, outside too", (method) => {
    const truth = (t, a, b = 1, c = 1) => (2 + t) * (1 - a) * (3 + b) * (c - 2) + a * b - 5 * t;
    for (const seed of seeds(60)) {
      const { grid, points } = randomCase(seed);
      if (Object.values(grid.axes).some(({ length }) => length < 2)) continue;
      const f = interpolateGrid(gridOf(grid.axes, truth), { method, outside: "linear", backend });
      const near = points.filter((point) => point.every((each) => Math.abs(each) < 15));
      expectClose(callAt(f, near), callAt(truth, near), 1e-6);
    }
  });

  it("not-a-knot reproduces a product of cubics", () => {
    const truth = (x, y) => (x ** 3 - 2 * x) * (1 + y - y ** 3);
    const grid = gridOf({ x: [0, 0.1, 1, 1.5, 3], y: [2, 1, 0.8, 0, -1, -3] }, truth);
    const points = product([
      [-1, 0.05, 2, 3, 4],
      [-4, -0.3, 0.9, 2.5],
    ]);
    const f = interpolateGrid(grid, { method: "not-a-knot", outside: "extend", backend });
    expectClose(callAt(f, points), callAt(truth, points), 1e-9);
  });

  it("a level field stays level to the bit, and lines never pass their nodes", () => {
    const axes = { x: [0.1, 0.4, 1.7], y: [-0.3, 0.2, 0.9, 5] };
    const points = product([
      [0.1, 0.23, 1.6999999999999997],
      [0.19999999999999998, 0.77, 5],
    ]);
    for (const method of METHODS) {
      const level = interpolateGrid(
        gridOf(axes, () => 0.1),
        { method, backend },
      );
      expect(callAt(level, points)).toEqual(points.map(() => 0.1));
    }
    const f = interpolateGrid({ axes: { x: [-1, 1e-20], y: [0, 1] }, values: [-1, -1, 0.3, 0.3] }, { backend });
    expect(f(0, 0.5)).toBeLessThanOrEqual(0.3);
  });
});

it("call, batch and both backends give the same bits", () => {
  for (const seed of seeds(240)) {
    const holes = seed % 4 === 0 ? 0.1 : 0;
    const { grid, options, points } = randomCase(seed, {
      sides: ALL_SIDES,
      holes,
      methods: holes ? LOCAL_METHODS : METHODS,
    });
    const expected = callAt(interpolateGrid(grid, { ...options, backend: "js" }), points);
    const axis = seed % points[0].length;
    for (const backend of BACKENDS) {
      const f = interpolateGrid(grid, { ...options, backend });
      expect(callAt(f, points)).toEqual(expected);
      expect([...f.evaluate(columnsOf(points))]).toEqual(expected);
      const sharing = points.map((point) => point.with(axis, points[0][axis]));
      expect([...f.evaluate(columnsOf(points).with(axis, points[0][axis]))]).toEqual(callAt(f, sharing));
    }
  }
});

it.each([0, 1, 2, 255, 256, 257, 1023, 1024, 1025, 2500])("a batch of %d points agrees with calls", (length) => {
  const { grid, options, points } = randomCase(7, { sides: ALL_SIDES });
  const many = Array.from({ length }, (_, i) => points[i % points.length].map((each) => each + i / 5000));
  const lists = points[0].map((_, k) => many.map((point) => point[k]));
  const expected = callAt(interpolateGrid(grid, { ...options, backend: "js" }), many);
  for (const backend of BACKENDS) {
    const f = interpolateGrid(grid, { ...options, backend });
    expect([...f.evaluate(lists)]).toEqual(expected);
    expect([...f.evaluate(lists.map((list) => Float64Array.from(list)))]).toEqual(expected);
  }
});

it.each(METHODS)(
  "%s gives the same bits on either side of every node, in far cycles and in crowded buckets",
  (method) => {
    const nodes = [-180.1, -180.09, -180.089, -180.0889, -3, 0.1, 0.7, 179];
    const grid = gridOf({ x: nodes, y: nodes }, (x, y) => Math.sin(1e4 * x + y));
    const places = [0, 1, -7, 1e9, 1e15, 1e17].flatMap((cycle) =>
      nodes.map((node) => node + 360.3 * cycle).flatMap((t) => [stepUlp(t, -1), t, stepUlp(t, 1)]),
    );
    const lists = [places, places.toReversed()];
    for (const rule of [{ period: 360.3 }, { outside: "repeat" }, { outside: "hold" }]) {
      const [wasm, js] = BACKENDS.map((backend) => interpolateGrid(grid, { method, backend, ...rule }));
      const fresh = places.map((x, i) => {
        // A call far away leaves no cached piece that could serve the next.
        js(-50, -50);
        return js(x, lists[1][i]);
      });
      expect([...js.evaluate(lists)]).toEqual(fresh);
      expect([...wasm.evaluate(lists)]).toEqual(fresh);
    }
  },
);

it("the order of the axes does not matter", () => {
  for (const seed of seeds(45)) {
    const holes = seed % 2 ? 0.1 : 0;
    const { grid, options, points } = randomCase(seed, { holes, methods: holes ? LOCAL_METHODS : METHODS });
    const turn = ([first, ...rest]) => [...rest, first];
    const byNode = new Map(product(Object.values(grid.axes)).map((node, i) => [`${turn(node)}`, grid.values[i]]));
    const turned = gridOf(Object.fromEntries(turn(Object.entries(grid.axes))), (...node) => byNode.get(`${node}`));
    const expected = callAt(interpolateGrid(grid, options), points);
    expectClose(callAt(interpolateGrid(turned, options), points.map(turn)), expected, 1e-8);
  }
});

it("a slice agrees with the grid, outside and beside holes too", () => {
  for (const seed of seeds(150)) {
    const holes = seed % 2 ? 0.1 : 0;
    const { grid, options, points } = randomCase(seed, {
      sides: ALL_SIDES,
      holes,
      methods: holes ? LOCAL_METHODS : METHODS,
    });
    const f = interpolateGrid(grid, options);
    const names = Object.keys(grid.axes);
    const actual = points.map((point, i) => {
      const isFixed = (_, k) => ((1 + (i % (2 ** names.length - 2))) >> k) & 1;
      const slice = f.slice(Object.fromEntries(names.map((name, k) => [name, point[k]]).filter(isFixed)));
      return slice(...point.filter((_, k) => !isFixed(_, k)));
    });
    expectClose(actual, callAt(f, points), 1e-8);
  }
});
