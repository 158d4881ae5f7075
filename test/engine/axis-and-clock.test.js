import { describe, expect, it } from "vitest";
import { dopri, interpolate, interpolateTable, readTable, rk4, sim, stiff } from "../../src/index.js";
import { expectRefusal } from "../support/numbers.js";

describe("the clock", () => {
  const read = () => readTable("date,a,b\n2020-01-01,1,2\n2020-01-02,3,4\n", { timeUnit: "d", origin: "2020-01-01" });

  it("of a table is that of its interpolant and its columns", () => {
    const table = read();
    const met = interpolateTable(table, { perColumn: { b: { measured: "total" } } });
    for (const owner of [met, met.column("a"), met.column("b")]) expect(owner.clock).toEqual(table.clock);
  });

  it("is null for other curves", () => {
    const plain = interpolateTable({ time: [0, 1], y: [1, 2] });
    expect([interpolate([0, 1], [1, 2]).clock, plain.clock, plain.column("y").clock]).toEqual([null, null, null]);
  });

  it("does not follow a later change to the table's", () => {
    const table = read();
    const met = interpolateTable(table);
    table.clock.unit = "h";
    const clocks = [met, met.column("a"), met.resample([0]), met.aggregate([0, 1])].map(({ clock }) => clock.unit);
    expect(clocks).toEqual(["d", "d", "d", "d"]);
  });
});

describe("option axis", () => {
  const stages = Array.from({ length: 3001 }, (_, i) => i / 100);
  const flows = stages.map((stage) => stage ** 1.5);

  function callsWith(solver, rating, parms) {
    let calls = 0;
    const main = (_, { stage }) => {
      calls++;
      return { stage: 1 - 0.1 * rating(stage) };
    };
    sim({ main, init: { stage: 1 }, parms, times: [0, 10, 30], solver });
    return calls;
  }

  it.each([
    ["dopri", dopri],
    ["stiff", stiff],
    ["rk4", rk4],
  ])("keeps %s from restarting at the knots", (_, solver) => {
    const options = { axis: "stage", outside: "hold" };
    const rating = interpolate(stages, flows, options);
    const table = interpolateTable({ stage: stages, flow: flows }, options);
    const alone = callsWith(solver, rating, {});
    expect(alone).toBeLessThan(1000);
    expect(callsWith(solver, rating, { rating, table, column: table.column("flow") })).toBe(alone);
    const byTime = interpolate(stages, flows, { outside: "hold" });
    expect(callsWith(solver, rating, { byTime })).toBeGreaterThan(3000);
  });

  it("names the argument in errors", () => {
    const axis = "stage";
    expectRefusal(
      () => interpolate([0, 1], [0, 1], { axis })(2),
      "out-of-range",
      /^stage 2 is after the last stage, 1/,
    );
    const table = interpolateTable({ x: [0, 1], a: [0, 1], b: [0, 2] }, { axis });
    expectRefusal(() => table.at(-1), "out-of-range", /^stage -1 is before the first stage, 0/);
    expectRefusal(() => interpolate([0, 1, 2], [0, 1, 0], { axis, method: "hyman" }), "bad-data", /turns at stage 1/);
    expectRefusal(() => interpolate([0, 1e-300], [0, 1e60], { axis }), "bad-data", /from stage 0 to/);
  });

  it("is a name, and one for the whole table", () => {
    expectRefusal(() => interpolate([0], [1], { axis: 3 }), "bad-option", /option axis is 3.*"stage"/);
    const perColumn = { y: { axis: "depth" } };
    expectRefusal(() => interpolateTable({ x: [0], y: [1] }, { perColumn }), "bad-option", /whole table/);
  });
});
