import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { beforeAll, describe, it } from "vitest";
import { sim } from "../../../src/index.js";
import { expectClose } from "../../support/numbers.js";
import { describeWith } from "../../support/tools.js";
import { EVENT_SOLVERS, rowsOf } from "../support.js";

const MODELS = {
  "doses with saturating clearance": {
    main: (_, [gut, blood]) => [-0.8 * gut, 0.8 * gut - (6 * blood) / (20 + blood)],
    init: [0, 0],
    times: { from: 0, to: 72, by: 3 },
    events: [{ at: { from: 0, to: 72, by: 12 }, apply: (_, [gut, blood]) => [gut + 100, blood] }],
  },
  "a ball with drag": {
    main: (_, [, v]) => [v, -9.81 - 0.1 * v],
    init: [10, 0],
    times: { from: 0, to: 8, by: 0.5 },
    events: [{ when: (_, [height]) => height, apply: (_, [, v]) => [0, -0.9 * v] }],
  },
  "a harvest at a level": {
    main: (t, y) => (0.5 + 0.3 * Math.sin(t)) * y * (1 - y / 10),
    init: 1,
    times: { from: 0, to: 30, by: 1 },
    events: [{ when: (_, y) => y - 8, apply: (_, y) => y / 2 }],
  },
  "a tank that stops at a level": {
    main: (t, y) => 0.1 * Math.cos(t) - 0.3 * Math.sqrt(y),
    init: 4,
    times: { from: 0, to: 30, by: 1 },
    events: [{ when: (_, y) => y - 1, stop: true }],
  },
};

describeWith(["deSolve"], "events agree with deSolve's events and rootfunc", () => {
  let lines;
  beforeAll(() => {
    const script = fileURLToPath(new URL("desolve.R", import.meta.url));
    lines = execFileSync("Rscript", [script], { encoding: "utf8" }).trim().split("\n");
  });

  describe.each(EVENT_SOLVERS)("under %s", (_, settings) => {
    it.each(Object.keys(MODELS).map((name, i) => [name, i]))("on %s", (name, i) => {
      const { out, fired, events } = sim(MODELS[name], settings);
      const roots = events[0].when ? fired.map(({ time }) => time) : [];
      expectClose([...rowsOf(out).flat(), ...roots], lines[i].trim().split(" ").map(Number), 1e-6);
    });
  });
});
