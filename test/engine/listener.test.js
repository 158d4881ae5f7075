import { afterEach, describe, expect, it } from "vitest";
import { listen, PieceCache } from "../../src/engine/listener.js";
import { interpolate, interpolateTable } from "../../src/index.js";

afterEach(() => listen(null));

const KNOTS = Array.from({ length: 41 }, (_, i) => i);
const JUMPS = Array.from({ length: 200 }, (_, i) => (17.25 * i) % 40);
const tableOf = (width, options) =>
  interpolateTable(
    KNOTS.map((t) => [t, ...new Array(width).fill(t)]),
    options,
  );

/** The times at which `source` is heard of while `ask` runs. The listener says that it knows of it at `knownAt`. */
function heard(source, ask, times, knownAt) {
  const all = [];
  listen((asked, time) => asked === source && all.push(time) > 0 && time === knownAt);
  for (const t of times) ask(t);
  return all;
}

describe.each(["auto", "wasm", "js"])("on %s", (backend) => {
  const curve = (options) => interpolate(KNOTS, KNOTS, { backend, ...options });
  const call = (f) => [f, f];
  const row = (table) => [table, table.at];
  const member = (f, ask) => [f, (t) => ask(f, t)];
  const cached = {
    "a call": () => call(curve()),
    "a call of a cycle": () => call(curve({ outside: "repeat" })),
    "a column": () => call(tableOf(3, { backend }).column("V2")),
    "a batch": () => member(curve(), (f, t) => f.evaluate([t])),
    "a narrow row": () => row(tableOf(2, { backend })),
    "a row of cubics": () => row(tableOf(9, { backend, method: "pchip" })),
    "a wide row": () => row(tableOf(100, { backend })),
  };
  const uncached = {
    "a derivative": () => member(curve(), (f, t) => f.derivative(t)),
    "a left limit": () => member(curve(), (f, t) => f.leftLimit(t)),
    "a resampling": () => member(tableOf(9, { backend }), (table, t) => table.resample([t])),
  };

  it.each(Object.entries({ ...cached, ...uncached }))("%s is heard of, whatever was asked before", (_, make) => {
    for (const before of [[], [3.25, 3.5], JUMPS]) {
      listen(null);
      const [source, ask] = make();
      for (const t of before) ask(t);
      const times = [3.3, 3.4, 3.5, 30.5, 11.5, 12];
      expect(heard(source, ask, times)).toEqual(times);
    }
  });

  it.each(Object.entries(cached))("%s is not heard of again once the listener knows of it", (_, make) => {
    expect(heard(...make(), [3.3, 3.4, 3.5, ...JUMPS], 3.4)).toEqual([3.3, 3.4]);
  });

  it("a time outside the data is heard of", () => {
    for (const outside of ["nan", "hold"]) {
      const table = tableOf(2, { backend, outside });
      expect([heard(...call(curve({ outside })), [-1, 41]), heard(...row(table), [-1, 41])]).toEqual([
        [-1, 41],
        [-1, 41],
      ]);
    }
  });

  it("an argument that is not time is never heard of", () => {
    const options = { backend, axis: "stage" };
    expect([heard(...call(curve(options)), [1.5]), heard(...row(tableOf(2, options)), [1.5])]).toEqual([[], []]);
  });
});

it("caches of curves that are used once leave the list, and those of thousands that are used in turn stay open", () => {
  const caches = Array.from({ length: 5000 }, () => new PieceCache(1));
  const openAfterUse = () => {
    for (const cache of caches) if (!cache.isOpen) cache.open(null, 0);
    return caches.filter(({ isOpen }) => isOpen).length;
  };
  expect(openAfterUse()).toBeLessThan(2000);
  expect(openAfterUse()).toBe(5000);
});
