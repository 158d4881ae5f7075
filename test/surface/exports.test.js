// Programs rely on these names. A list here may grow, but nothing may leave it.
import { readFileSync } from "node:fs";
import * as forcings from "forcings";
import { it } from "vitest";
import { expectNames } from "./names.js";

it("exports these values", () => {
  expectNames(
    Object.keys(forcings),
    `interpolate interpolateTable interpolateGrid readTable loadTable timeOf dateOf columnsOf writeTable ForcingsError
       approxTime approxTime1 approxTimeEq approxTimeEq1 findIndexEq sdTemporalFunction
       combine patch loadGrid startSim euler
       forcingFunctions loadForcings sim iteration rk4 dopri stiff observer setObserver recorder`,
  );
});

it("exports these types", () => {
  const declared = readFileSync("dist/index.d.ts", "utf8").match(/\b[A-Z]\w+/g);
  expectNames(
    declared.filter((name) => !(name in forcings)),
    `Interpolant InterpolateOptions TableInterpolant InterpolateTableOptions MethodName Outside ErrorCode
       Grid GridInterpolant InterpolateGridOptions
       Frame Table Clock TimeUnit ReadOptions ApproxOptions TemporalFunctionOptions
       DerivedCurve CombineOptions PatchOptions LoadGridOptions Simulation Stats Past OdeSolver
       Forcing ForcingRow ForcingRows ForcingFunctionsOptions
       Model ModelEvent Firing RunningModel Observed Observer Output Recorder Solver TimeRange`,
  );
});
