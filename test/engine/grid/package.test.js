import { execFileSync, spawnSync } from "node:child_process";
import { expect, it } from "vitest";
import { expectClose } from "../../support/numbers.js";

it("the types know the axes' names and number", () => {
  const flags = "--ignoreConfig --noEmit --strict --module nodenext --target es2022".split(" ");
  const args = ["node_modules/typescript/bin/tsc", ...flags, "test/engine/grid/types.sample.ts"];
  const { status, stdout } = spawnSync(process.execPath, args, { encoding: "utf8" });
  expect({ status, stdout }).toEqual({ status: 0, stdout: "" });
});

it("the floats of the example go round their circles", () => {
  const lines = execFileSync(process.execPath, ["examples/particles.js"], { encoding: "utf8" }).trim().split("\n");
  const tide = (2 * Math.PI) / 12.42;
  const exact = [0, 8, 16, 24, 32, 40, 48].flatMap((hour) => {
    const mean = { north: 0, east: 0, square: 0 };
    for (let i = 0; i < 1000; i++) {
      const [north, east] = [-0.6 + 0.05 * (i % 25), 3 + 0.05 * Math.floor(i / 25)];
      const radius = Math.hypot(north, east);
      const turn = (0.5 * hour + (0.3 * (1 - Math.cos(tide * hour))) / tide) * Math.exp(-(radius ** 2) / 25);
      mean.north += (radius * Math.sin(Math.atan2(north, east) + turn)) / 1000;
      mean.east += (radius * Math.cos(Math.atan2(north, east) + turn)) / 1000;
      mean.square += radius ** 2 / 1000;
    }
    return [hour, mean.north, mean.east, Math.sqrt(mean.square - mean.north ** 2 - mean.east ** 2)];
  });
  expectClose(
    lines.slice(3).flatMap((line) => line.split(",").map(Number)),
    exact,
    2e-3,
  );
});
