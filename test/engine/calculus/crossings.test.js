import { describe, expect, it } from "vitest";
import { interpolate } from "../../../src/index.js";
import { anyMeaning, forAll, jointsOf, samplesOf, windowOn } from "../../support/meaning.js";
import { expectClose, expectRefusal } from "../../support/numbers.js";

const along = (values, options) =>
  interpolate(
    values.map((_, i) => i),
    values,
    options,
  );

describe("crossings", () => {
  it.each([
    ["passes", [0, 2, 0], {}, [0.5, 1.5]],
    ["passes at a knot", [0, 1, 2], {}, [1]],
    ["jumps", [0, 2, 2, 0], { method: "constant" }, [1, 3]],
    ["jumps just after a knot", [0, 2, 2, 0], { method: "next" }, [0, 2]],
    ["touches", [0, 1, 0], {}, []],
    ["starts and ends on the level", [1, 2, 1], {}, []],
    ["rests on the level, and goes on", [0, 1, 1, 1, 2], {}, [1]],
    ["rests on the level, and goes back", [0, 1, 1, 1, 0], {}, []],
    ["changes sides in a gap", [0, 0, null, 2, 2], { missing: "keep" }, []],
    ["is cut off at the level", [0, 2, 0], { limits: [0, 1] }, []],
    ["passes at the seam of a cycle", [1, 2, 0, 1], { outside: "repeat" }, [0, 1.5, 3]],
    ["rests on the level across the seam", [1, 1, 2, 0, 1, 1], { outside: "repeat" }, [2.5, 4]],
    ["has one value apart", [5], { outside: 0 }, []],
    ["passes north", [350, 10], { angle: 360 }, [0.5, 0.55]],
    ["touches north", [350, 0, 350], { angle: 360 }, []],
  ])("of the level 1, where the curve %s", (_, values, options, expected) => {
    expectClose(along(values, options).crossings(1), expected);
  });

  it("follow the outside rule", () => {
    expect(along([0, 1], { outside: "linear" }).crossings(-7, -Infinity, Infinity)).toEqual([-7]);
    expect(along([0, 2], { outside: "nan" }).crossings(1, -9, 9)).toEqual([0.5]);
    expect(along([2, 2], { outside: 0 }).crossings(1, -9, 9)).toEqual([0, 1]);
    expect(along([0, 2, 0], { outside: "repeat" }).crossings(1, 2e12, 2e12 + 2)).toEqual([2e12 + 0.5, 2e12 + 1.5]);
    expectRefusal(() => along([0, 2]).crossings(1, 0, 9), "out-of-range", /time 9 is after/);
  });

  it.each([0, 1e12])("keep their digits near a double root, from time %d", (start) => {
    const parabola = interpolate([start, start + 2048], [2 ** 20, 2 ** 20], {
      method: "hermite",
      slopes: [-2048, 2048],
    });
    const distances = (level) => parabola.crossings(level).map((t) => t - start - 1024);
    expectClose(distances(2 ** -18), [-(2 ** -9), 2 ** -9], start ? 2e-4 : 1e-12);
    expect([distances(0), distances(-1e-9)]).toEqual([[], []]);
  });

  it("lie on the level or at a jump over it, and none is missed", () => {
    forAll(anyMeaning(), (series) => {
      const { times, values, options, random, size, span } = series;
      const f = interpolate(times, values, options);
      const [a, b] = windowOn(f, series);
      const joints = jointsOf(f, series, a, b);
      const level = f(joints[Math.floor(random() * joints.length)]) + (options.angle || random() < 0.5 ? random() : 0);
      if (Number.isNaN(level)) return;
      const found = f.crossings(level, a, b);
      const blur = 1e-15 * (Math.abs(a) + Math.abs(b) + Math.abs(times[0]) + span);
      const sideAt = (t) => (Math.abs(f(t) - level) < 1e-11 * (size + Math.abs(level)) ? 0 : Math.sign(f(t) - level));
      const unjumped = found.filter((t) => Math.sign(f.leftLimit(t) - level) === Math.sign(f(t) - level));
      expect(unjumped.filter((t) => Math.abs(sideAt(t - blur) + sideAt(t) + sideAt(t + blur)) === 3)).toEqual([]);

      const clear = samplesOf(joints, 6).flatMap(([t, width]) => (width > 8 * blur && sideAt(t) !== 0 ? [t] : []));
      const missed = clear.slice(1).filter((end, i) => {
        const isOdd = found.filter((t) => t > clear[i] && t <= end).length % 2 === 1;
        return !Number.isNaN(f.integral(clear[i], end)) && isOdd !== (sideAt(clear[i]) !== sideAt(end));
      });
      expect(missed).toEqual([]);

      const middle = a + random() * (b - a);
      expect([...new Set([...f.crossings(level, a, middle), ...f.crossings(level, middle, b)])]).toEqual(found);
    });
  });

  it("refuse bad input, and too long an answer at once", () => {
    const cycle = along([0, 2, 0], { outside: "repeat" });
    expectRefusal(() => cycle.crossings(1, 0, 1e12), "too-large", /over 50000000 crossings.*shorter span/);
    expect(cycle.crossings(3, 0, 1e12)).toEqual([]);
    expectRefusal(() => cycle.crossings(NaN), "bad-data", /got NaN; pass a level/);
    expectRefusal(() => cycle.crossings(), "bad-data", /level given to the series is undefined/);
  });
});
