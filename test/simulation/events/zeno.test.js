import { describe, expect, it } from "vitest";
import { interpolate, sim } from "../../../src/index.js";
import { expectClose, expectRefusal, seeded } from "../../support/numbers.js";
import { EVENT_SOLVERS } from "../support.js";

const timesOf = (fired) => fired.map(({ time }) => time);

describe.each(EVENT_SOLVERS)("%s", (_, settings) => {
  const run = (model) => sim({ main: () => 0, init: 0, ...settings, maxStep: undefined, ...model });

  it.each([[[0, 5]], [[0, 1, 2, 3, 4, 5]], [[0, 0.7, 5]]])(
    "fires a touch of zero once at most, with output at %j",
    (times) => {
      const touching = interpolate([0, 1, 2, 3, 4, 5], [1, 0, 3, 1, 0, 3], { method: "pchip" });
      for (const inputs of [touching, undefined]) {
        const places = timesOf(run({ times, inputs, events: [{ when: (t) => touching(t) }] }).fired).map((t) =>
          t.toFixed(3),
        );
        expect(["1.000", "4.000"].filter((place) => places.includes(place))).toEqual(places);
      }
    },
  );

  it.each(["akima", "pchip"])("takes %s on rain that often touches zero", (method) => {
    const random = seeded(3);
    const days = Array.from({ length: 120 }, (_, day) => day);
    const inputs = interpolate(
      days,
      days.map(() => Math.max(0, Math.round(20 * random() - 8) / 10)),
      { method },
    );
    const fired = timesOf(run({ times: [0, 119], inputs, events: [{ when: (t) => inputs(t) }] }).fired);
    if (method === "akima") expect(fired.length).toBeGreaterThan(5);
    expect(fired.filter((time, i) => time - fired[i - 1] < 1e-5)).toEqual([]);
  });

  it.each([
    [1, 2, 3],
    [0.1, 1, 15],
  ])("stops where steps of %d land a counter on %d", (step, limit, end) => {
    const events = [
      { when: (_t, n) => n - limit, stop: true },
      { at: { from: 1.5, to: 30, by: 1.5 }, apply: (_t, n) => n + step },
    ];
    const { out, state } = run({ times: [0, 30], events });
    expectClose([out.time.at(-1), state], [end, limit], 1e-9);
  });

  it.each([1000, 3653, 1e6])("lets a bucket tip through a storm in a run of %d days", (days) => {
    const inputs = interpolate([0, 500, 500.25, days], [0, 440.2, 0, 0], { method: "constant" });
    const events = [{ when: (_t, y) => y - 0.1, apply: () => 0 }];
    expect(run({ main: (t) => inputs(t), times: [0, days], inputs, events }).fired).toHaveLength(1100);
  });

  it("finds five plain roots whose gaps shrink", () => {
    const roots = [1, 501, 901, 911, 911.001];
    const events = [{ when: (t) => roots.reduce((product, root) => product * (t - root), 1) }];
    expectClose(timesOf(run({ times: [0, 1000], events }).fired), roots, 1e-8);
  });

  it.each([4, 1e6])("refuses a bouncing ball in a run of length %d", (end) => {
    const events = [{ when: (_t, [height]) => height, apply: (_t, [, v]) => [0, -0.5 * v] }];
    const ball = { main: (_t, [, v]) => [v, -2], init: [1, 0], times: [0, end], events };
    expectRefusal(() => run(ball), "bad-data", /time (2\.99|3\.00).*without end/);
  });
});
