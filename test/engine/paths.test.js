import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { REACH } from "../../src/engine/hidden-members.js";
import { interpolate, interpolateTable } from "../../src/index.js";
import { BACKENDS, expectRefusal, seeded, stepUlp } from "../support/numbers.js";
import { anySeries, probingTimes, RUNS, shuffled } from "../support/series.js";

const firstDifference = (actual, expected) => expected.findIndex((value, i) => !Object.is(value, actual[i]));

it("one time gives one value, bit for bit: in any order, by call, batch or row, in JavaScript and in the kernel", () => {
  const property = fc.property(anySeries(), (s) => {
    const { times, values, options } = s;
    const sorted = probingTimes(s);
    const reference = interpolate(times, values, { ...options, backend: "js" });
    const truth = new Map(sorted.map((t) => [t, reference(t)]));
    for (const backend of BACKENDS) {
      const f = interpolate(times, values, { ...options, backend });
      const table = interpolateTable(
        { time: times, other: values.map((v) => 2 * v), y: values },
        { ...options, backend },
      );
      const toAndFro = sorted.map((t, i) => sorted[i - Math.floor(12 * s.random())] ?? t);
      // A time just below a knot makes a batch check all of its pieces, so one batch has none.
      const notBelow = sorted.filter((t) => !truth.has(stepUlp(t, 1)) || truth.has(stepUlp(t, -1)));
      const mixed = [sorted, notBelow].map((list) => shuffled(list, s.random));
      for (const at of [sorted, sorted.toReversed(), toAndFro, ...mixed]) {
        const expected = at.map((t) => truth.get(t));
        expect(firstDifference(at.map(f), expected)).toBe(-1);
        expect(firstDifference(f.evaluate(at), expected)).toBe(-1);
        expect(
          firstDifference(
            at.map((t) => table.at(t)[1]),
            expected,
          ),
        ).toBe(-1);
      }
    }
  });
  fc.assert(property, RUNS);
});

describe.each(BACKENDS)("on %s", (backend) => {
  const random = seeded(31_337);
  const grids = {
    even: (i) => i * 0.1,
    jittered: (i) => i + 0.4 * random(),
    geometric: (i) => 1.01 ** i,
    clustered: (i) => 1e4 * Math.floor(i / 500) + 1e-3 * (i + 0.9 * random()),
  };

  it.each(Object.keys(grids))("every time finds its own interval among 3,000 %s knots", (grid) => {
    const times = Array.from({ length: 3000 }, (_, i) => grids[grid](i));
    const f = interpolate(times, [...times.keys()], { method: "constant", backend });
    const order = shuffled([...times.keys()].slice(0, -1), random);
    for (const at of [order.map((i) => times[i]), order.map((i) => (times[i] + times[i + 1]) / 2)]) {
      expect(at.map(f)).toEqual(order);
      expect([...f.evaluate(at)]).toEqual(order);
    }
  });

  it("times beyond the data find their piece where a tail meets a limit far out", () => {
    const times = Array.from({ length: 300 }, (_, i) => grids.jittered(i));
    const f = interpolate(times, times, { limits: [-1e4, 1e5], outside: "linear", backend });
    const at = shuffled(
      [...times, -2e4, -5e3, 4e4, 2e5].flatMap((t) => [t, t + 0.25, t + 0.5]),
      random,
    );
    for (const values of [at.map(f), f.evaluate(at)]) {
      for (const [i, t] of at.entries()) expect(values[i]).toBeCloseTo(Math.min(Math.max(t, -1e4), 1e5), 6);
    }
  });

  it.each([
    [65_534, Uint16Array],
    [65_537, Int32Array],
    [150_000, Int32Array],
  ])("the buckets of %d knots find their pieces", (length, Entries) => {
    const times = Float64Array.from({ length }, (_, i) => i + 0.9 * random());
    const f = interpolate(times, [...times.keys()], { method: "constant", backend });
    const knots = Array.from({ length: 24_000 }, (_, i) => (i % 50 ? Math.floor(random() * length) : length - 1));
    const at = knots.map((i) => times[i]);
    expect([firstDifference(at.map(f), knots), firstDifference(f.evaluate(at), knots)]).toEqual([-1, -1]);
    expect(f[REACH].buckets.table).toBeInstanceOf(Entries);
  });

  const double = () => interpolate([0, 5000], [0, 10_000], { backend });
  const ramp = (length) => Float64Array.from({ length }, (_, i) => i);

  it.each([0, 1, 2, 3, 5, 1023, 1024, 1025, 4099])("a batch of %d can be written over its own times", (length) => {
    const times = ramp(length);
    expect(double().evaluate(times, times)).toBe(times);
    expect(times).toEqual(ramp(length).map((t) => 2 * t));
  });

  it("a batch can be written over a shifted view of its times", () => {
    const all = ramp(3001);
    expect(double().evaluate(all.subarray(0, 3000), all.subarray(1))).toEqual(ramp(3000).map((t) => 2 * t));
  });

  it("a batch follows an array that has grown since the last", () => {
    const times = new Float64Array(new ArrayBuffer(8 * 1500, { maxByteLength: 8 * 3000 }));
    const f = double();
    f.evaluate(times);
    times.buffer.resize(8 * 3000);
    times.set(ramp(3000));
    expect(f.evaluate(times)).toEqual(ramp(3000).map((t) => 2 * t));
  });

  it("a batch that is refused leaves its times as they were", () => {
    const times = ramp(6000);
    expectRefusal(() => double().evaluate(times, times), "out-of-range", /5001/);
    expect(times).toEqual(ramp(6000));
  });
});
