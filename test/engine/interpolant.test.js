import { expect, it } from "vitest";
import { interpolate } from "../../src/index.js";
import { MAX_KNOTS } from "../../src/series/numbers.js";
import { expectRefusal } from "../support/numbers.js";

it("copies its inputs, and leaves them as they were", () => {
  const [times, values] = [Float64Array.of(0, 1, 2), Float64Array.of(2, 4, 2)];
  const f = interpolate(times, values, { method: "periodic" });
  times.fill(9);
  values.fill(9);
  expect([f(1), f.integral(0, 2), f.domain]).toEqual([4, 6, [0, 2]]);
  const unsorted = Float64Array.of(1, 0);
  interpolate(unsorted, unsorted);
  expect([...unsorted]).toEqual([1, 0]);
});

it("takes any typed array, and dates as their milliseconds", () => {
  expect(interpolate(Int32Array.of(0, 2), Float32Array.of(1, 2)).evaluate(Uint8Array.of(1))).toEqual(
    Float64Array.of(1.5),
  );
  expect(interpolate([new Date(0), new Date(1000)], [0, 1])(new Date(250))).toBe(0.25);
});

const line = (options) => interpolate([0, 1], [0, 1], options);

it.each([
  [() => interpolate([0, 1], [0]), "bad-data", /2 times but 1 values/],
  [() => interpolate([], []), "bad-data", /times is empty/],
  [() => interpolate([0, NaN], [0, 1]), "bad-data", /index 1 of times is NaN/],
  [() => interpolate([null, 1], [0, 1]), "bad-data", /index 0 of times is null/],
  [() => interpolate([0, 1 / 0], [0, 1]), "bad-data", /index 1 of times is Infinity/],
  [() => interpolate([0, 1], [0, -1 / 0]), "bad-data", /index 1 of values is -Infinity/],
  [() => interpolate([0, 1], ["3", 4]), "bad-data", /index 0 of values is "3", not a number/],
  [() => interpolate([0, 1], [3, undefined]), "bad-data", /index 1 of values is undefined/],
  [() => interpolate(BigInt64Array.of(0n, 1n), [3, 4]), "bad-data", /index 0 of times is 0n/],
  [() => interpolate("01", [3, 4]), "bad-data", /times is "01"; pass an array/],
  [() => interpolate(new Uint8Array(MAX_KNOTS + 1), []), "too-large", /limit of 20000000/],
  [() => line({ method: "cubic" }), "bad-option", /method is "cubic".*"pchip"/],
  [() => line({ method: "toString" }), "bad-option", /method/],
  [() => line({ outisde: "hold" }), "bad-option", /no option "outisde".*"outside"/],
  [() => line("linear"), "bad-option", /pass an object/],
  [() => line({ outside: ["hold", "repeat"] }), "bad-option", /outside is "repeat"/],
  [() => line({ outside: "hold", period: 3 }), "bad-option", /period.*outside/],
  [() => line({ period: 0 }), "bad-option", /period is 0/],
  [() => line({ maxGap: -1 }), "bad-option", /maxGap is -1/],
  [() => line({ backend: "gpu" }), "bad-option", /backend is "gpu"/],
  [() => line({ slopes: [1, 1] }), "bad-option", /slopes means nothing to method "linear"/],
  [() => line({ method: "clamped" }), "bad-option", /slopes is undefined.*start, end/],
  [() => line({ method: "hermite", slopes: [1] }), "bad-option", /slopes has 1 entries/],
  [() => line({ method: "hermite", slopes: [1, null] }), "bad-option", /no slope for time 1/],
  [() => line()("0.5"), "bad-data", /"0.5", not a number/],
  [() => line()(1n), "bad-data", /1n, not a number/],
  [() => line().evaluate([0, "1"]), "bad-data", /index 1 of times/],
  [() => line().evaluate([0, 1], new Float64Array(3)), "bad-option", /out has length 3.*length 2/],
  [() => line().evaluate([0, 1], [0, 0]), "bad-option", /Float64Array/],
  [() => line().breaks(0, NaN), "bad-data", /NaN/],
])("refuses %s", (action, code, message) => expectRefusal(action, code, message));
