import { expect, it } from "vitest";
import { interpolate, interpolateTable } from "../../../src/index.js";
import { anyMeaning, forAll, jointsOf, samplesOf, windowOn } from "../../support/meaning.js";

it("a column with a meaning has the bits and the calculus of its series, wherever it stands in a block", () => {
  forAll(
    anyMeaning({ count: [2, 3, 7] }),
    (series) => {
      const { times, values, options, random } = series;
      const f = interpolate(times, values, options);
      const table = interpolateTable({ times, a: values, b: values, c: values, d: values }, options);
      const column = table.column("d");
      const [a, b] = windowOn(f, series);
      const joints = jointsOf(f, series, a, b);
      const at = [...joints, ...samplesOf(joints, 2).map(([t]) => t)];
      const ways = [at.map(column), at.map((t) => table.at(t)[3]), f.evaluate(at), table.resample(at).columns[4]];
      for (const found of ways) expect([...found]).toEqual(at.map(f));

      const level = 7 * random();
      const calculusOf = (g) => [g.breaks(a, b), g.crossings(level, a, b), g.inverseIntegral(a, level), g.leftLimit(b)];
      expect(calculusOf(column)).toEqual(calculusOf(f));
      if (a === b) return;
      const [, first, , , last] = table.aggregate([a, b]).columns;
      expect(last).toEqual(first);
    },
    120,
  );
});
