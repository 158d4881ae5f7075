import { describe, expect, it } from "vitest";
import { CURVE_OPTIONS } from "../../src/app-shared/curve-entries.js";
import { INTERPOLATE_OPTION_NAMES } from "../../src/fitting/settings.js";
import { written } from "./support.js";

const RISE = "t,y\n0,10\n2,350\n";

describe("the typed options of a curve", () => {
  it("are all that the library has", () => {
    expect([...CURVE_OPTIONS.keys()].sort()).toEqual([...INTERPOLATE_OPTION_NAMES].sort());
  });

  it.each([
    [{ measured: "total" }, RISE, 5],
    [{ measured: "mean", stamp: "end" }, RISE, 350],
    [{ limits: "-Inf,20" }, RISE, 20],
    [{ limits: "100,∞" }, RISE, 100],
    [{ angle: "360" }, RISE, 5],
    [{ lag: "-0.5" }, RISE, 180],
    // So stiff a spline is the straight line of least squares.
    [{ method: "smoothing", lambda: "1e12" }, "t,y\n0,0\n1,5\n2,0\n3,5\n4,0\n", 2],
  ])("take effect with %j", async (typed, text, expected) => {
    const { rows } = await written(text, { at: "0.5", ...typed });
    expect(Number(rows.split(",")[1])).toBeCloseTo(expected, 6);
  });

  it.each([
    [{ limits: "0" }, /such as 0,100/],
    [{ limits: "5,0" }, /low limit, then the high/],
    [{ angle: "north" }, /full turn/],
  ])("refuse %j", async (typed, message) => {
    await expect(written(RISE, { at: "1", ...typed })).rejects.toThrow(message);
  });
});
