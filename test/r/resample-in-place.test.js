import fc from "fast-check";
import { expect, it } from "vitest";
import { approxTime, interpolate } from "../../src/index.js";
import { stepUlp } from "../support/numbers.js";

const value = fc.oneof(
  { arbitrary: fc.integer({ min: -999, max: 999 }).map((n) => n / 7), weight: 30 },
  fc.constantFrom(0, -0, 1e-320, 1e69, 1e200, null),
);
const frames = fc
  .record({
    origin: fc.constantFrom(0, -3.3, 1.7e12),
    isEven: fc.boolean(),
    rows: fc.array(fc.tuple(fc.integer({ min: 1, max: 99 }), value, value), { minLength: 2, maxLength: 12 }),
  })
  .map(({ origin, isEven, rows }) => {
    let time = origin;
    const times = rows.map(([gap]) => (time += isEven ? 0.1 : gap / 10));
    return { times, a: rows.map((row) => row[1] ?? 1), b: rows.map((row, i) => (i === 0 ? 2 : row[2])) };
  });
const ends = fc.constantFrom(
  [{}, NaN],
  [{ rule: 2 }, "hold"],
  [{ rule: [1, 2] }, [NaN, "hold"]],
  [{ rule: 2, yleft: -0, yright: Infinity }, [-0, Infinity]],
);

it("approxTime gives the bits of a fitted curve, however many times it is asked for", () => {
  const methods = fc.constantFrom("linear", "constant");
  const property = fc.property(frames, methods, ends, (frame, method, [options, outside]) => {
    const near = frame.times.flatMap((t) => [t - 0.03, stepUlp(t, -1), t, stepUlp(t, 1), t + 0.07]);
    for (const xout of [near, Array.from({ length: 2000 }, (_, i) => near[i % near.length])]) {
      const result = approxTime(frame, xout, { ...options, method });
      for (const name of ["a", "b"]) {
        const f = interpolate(frame.times, frame[name], { method, outside });
        expect(xout.filter((t, i) => !Object.is(result[name][i], f(t)))).toEqual([]);
      }
    }
  });
  fc.assert(property, { seed: 13, numRuns: 300 });
});
