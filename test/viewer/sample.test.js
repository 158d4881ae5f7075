import { describe, expect, it } from "vitest";
import { crowded, sample } from "../../src/viewer/sample.js";

const instants = Float64Array.from({ length: 1_000_000 }, (_, row) => row);
const values = instants.map((row) => (row === 123_457 ? 9 : row === 700_001 ? -9 : Math.sin(row)));
const dataIn = (samples) => [...samples.instants].filter((_, i) => !Number.isNaN(samples.values[i]));

describe("the samples of a window", () => {
  it("go by the pixels and not by the rows, and keep every spike", () => {
    const samples = sample({ instants, values }, [-10, 1e6], 800);
    expect(samples.instants.length).toBeLessThanOrEqual(3 * 800 + 1);
    expect(dataIn(samples)).toEqual(expect.arrayContaining([123_457, 700_001]));
    expect(samples.instants).toEqual(samples.instants.slice().sort());
  });

  it("hold every row and leave no pixel out, once zoomed in", () => {
    const samples = sample({ instants, values }, [9.5, 13.5], 800);
    expect(dataIn(samples)).toEqual([10, 11, 12, 13]);
    const steps = samples.instants.subarray(1).map((instant, i) => instant - samples.instants[i]);
    expect(Math.max(...steps)).toBeLessThan(4 / 800);
  });
});

describe("a crowd of points", () => {
  it("is a dense stretch, and neither the points beside it nor a pair at a jump", () => {
    const places = [0, 50, 50, 100, 101, 102, 103, 104, 150];
    expect(places.filter((_, i) => crowded(places, 7)[i])).toEqual([100, 101, 102, 103, 104]);
  });
});
