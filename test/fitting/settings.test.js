import { describe, it } from "vitest";
import { interpolate, interpolateTable } from "../../src/index.js";
import { expectClose, expectRefusal } from "../support/numbers.js";

describe("options that make no sense", () => {
  it.each([
    [{ measured: "sum" }, /measured is "sum"; use one of "instant", "mean", "total"/],
    [{ measured: "total", method: "pchip" }, /"pchip" does not suit.*"constant" or "mean-preserving"/],
    [{ measured: "instant", method: "mean-preserving" }, /does not suit.*"mean" or "total"/],
    [{ stamp: "end" }, /is for values over intervals; pass measured/],
    [{ measured: "mean", stamp: "noon" }, /stamp is "noon"; use one of "start", /],
    [{ limits: [1, 0] }, /limits is \[1, 0\].*the low limit, then the high/],
    [{ limits: [0, NaN] }, /limits is \[0, NaN\]/],
    [{ limits: [Infinity, Infinity] }, /no value lies within/],
    [{ limits: 5 }, /limits is 5; use two numbers/],
    [{ limits: [0, null] }, /either may be infinite/],
    [{ angle: 0 }, /angle is 0; use the size of a full turn/],
    [{ angle: true }, /angle is true/],
    [{ angle: 360, measured: "total" }, /no total; pass measured: "mean"/],
    [{ angle: 360, limits: [0, 90] }, /drop option limits/],
    [{ angle: 360, outside: Infinity }, /outside is infinite/],
    [{ lag: NaN }, /lag is NaN; use a finite number/],
    [{ lag: "5" }, /lag is "5"/],
    [{ lambda: 1 }, /lambda means nothing to method "linear".*"smoothing"/],
    [{ method: "smoothing", lambda: -1 }, /lambda is -1; use a number that is not negative/],
  ])("%j", (options, message) => {
    expectRefusal(() => interpolate([0, 1, 2], [1, 2, 3], options), "bad-option", message);
  });
});

describe("meanings by column", () => {
  const met = { time: [2, 4, 6], temp: [10, 14, 12], rain: [1, 6, 0], dir: [340, 20, 40] };

  it("differ within one row", () => {
    const perColumn = { temp: { limits: [13, 20] }, rain: { measured: "total" }, dir: { angle: 360, lag: 0.5 } };
    expectClose(interpolateTable(met, { stamp: "end", perColumn }).at(3), [13, 3, 350]);
  });

  it("set aside the table's method, stamp and limits where those no longer fit", () => {
    const perColumn = { rain: { measured: "total" }, dir: { angle: 360, method: "linear" } };
    expectClose(
      interpolateTable(met, { method: "smoothing", lambda: 0, limits: [0, 99], perColumn }).at(4),
      [14, 3, 20],
    );
    const instant = { measured: "mean", stamp: "end", perColumn: { temp: { measured: "instant" } } };
    expectClose(interpolateTable(met, instant).at(3), [12, 6, 20]);
  });

  it("are refused with the column's name", () => {
    const build = () => interpolateTable(met, { perColumn: { temp: { limits: [3, 1] } } });
    expectRefusal(build, "bad-option", /^column "temp": option limits is \[3, 1\]/);
  });

  it("never lose what the table says its values are", () => {
    const build = (shared, rain) => () => interpolateTable(met, { ...shared, perColumn: { rain } });
    expectRefusal(build({ measured: "total" }, { method: "pchip" }), "bad-option", /"pchip" does not suit/);
    expectRefusal(build({ angle: 360 }, { measured: "total" }), "bad-option", /no total/);
  });

  it.each([{ measured: "total" }, { limits: [0, 1] }, { angle: 360 }, { lag: 1, method: "smoothing" }])(
    "leave an empty column NaN under %j",
    (options) => {
      const table = interpolateTable({ time: [0, 2], empty: [null, null] }, options);
      expectClose([...table.at(1), table.aggregate([1, 2]).columns[1][0]], [null, null]);
    },
  );
});
