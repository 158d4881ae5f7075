import { expect, it, vi } from "vitest";
import { CACHED_LENGTH, Cursor, callableOf } from "../../src/engine/cursor.js";
import { buildCurve } from "../../src/engine/curve.js";
import { PieceCache } from "../../src/engine/listener.js";
import { readSettings } from "../../src/fitting/settings.js";

/** The line `2t` through 100 knots. `wayOf` asks a time, and tells how far the call went. */
function watchedLine() {
  const times = Float64Array.from({ length: 100 }, (_, i) => i);
  const curve = buildCurve({ times, values: times.map((t) => 2 * t), label: "line" }, readSettings({}));
  const cache = new PieceCache(CACHED_LENGTH);
  const cursor = new Cursor(curve, cache);
  const f = callableOf(cursor, cache, cache.piece, true);
  const [lookUp, search] = [vi.spyOn(cursor, "lookUp"), vi.spyOn(cursor, "search")];
  return (t) => {
    const wasRandom = cache.isRandom;
    lookUp.mockClear();
    search.mockClear();
    expect(f(t)).toBe(2 * t);
    if (search.mock.calls.length > 0) return "search";
    return lookUp.mock.calls.length > 0 ? "neighbour" : wasRandom ? "buckets" : "cached";
  };
}

it("a solver's times need no search after the first", () => {
  const ways = [5.25, 5.75, 6, 6.5, 5.5, 7.5, 7.25].map(watchedLine());
  expect(ways).toEqual(["search", "cached", "neighbour", "cached", "neighbour", "neighbour", "cached"]);
});

it("times that jump about come to use the buckets, until two fall in one piece", () => {
  const wayOf = watchedLine();
  const ways = Array.from({ length: 60 }, (_, i) => wayOf((37.25 * i) % 99));
  expect([ways.slice(0, 10), ways.slice(-10)]).toEqual([Array(10).fill("search"), Array(10).fill("buckets")]);
  expect([50.25, 50.5, 50.75].map(wayOf)).toEqual(["buckets", "neighbour", "cached"]);
});
