import { expect, it } from "vitest";
import { combine, interpolate, interpolateGrid } from "../../../src/index.js";
import { expectRefusal } from "../../support/numbers.js";

const pump = interpolateGrid({ axes: { flow: [0, 1], head: [0, 1] }, values: [0, 1, 2, 3] });

it("refuses more coordinates than axes", () => {
  const cube = interpolateGrid({ axes: { x: [0, 1], y: [0, 1], z: [0, 1] }, values: new Array(8).fill(1) });
  expectRefusal(() => pump(0, 0, 0), "bad-data", /more coordinates than its 2 axes; .* "flow", "head"/);
  expectRefusal(() => cube(0, 0, 0, 0), "bad-data", /more coordinates than its 3 axes/);
});

it("serves as the function of combine, with or without the time", () => {
  const flow = interpolate([0, 2], [0, 1]);
  expect(combine([flow, flow], pump)(1)).toBe(1.5);
  expect(combine([flow], pump)(1)).toBe(2);
});
