// Programs rely on these names. A list here may grow, but nothing may leave it.
import * as forcings from "forcings";
import { it } from "vitest";
import { INTERPOLATE_OPTION_NAMES } from "../../src/fitting/settings.js";
import { METHOD_NAMES } from "../../src/methods/index.js";
import { expectNames } from "./names.js";

it("returns interpolants with these members", () => {
  const table = forcings.interpolateTable({ time: [0], y: [1] });
  expectNames(Object.keys(table), "names clock notes at column resample breaks aggregate");
  expectNames(
    Object.keys(table.column("y")),
    "evaluate derivative leftLimit integral breaks crossings inverse inverseIntegral domain clock backend",
  );
});

it("takes these options and methods", () => {
  expectNames(
    INTERPOLATE_OPTION_NAMES,
    "method outside period ties missing maxGap slopes backend measured stamp limits angle lag lambda axis interval resets",
  );
  expectNames(
    METHOD_NAMES,
    `linear constant next nearest fmm natural periodic monoH.FC hyman
       not-a-knot clamped hermite pchip akima steffen mean-preserving makima smoothing`,
  );
});
