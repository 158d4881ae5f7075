// Programs rely on these names. A list here may grow, but nothing may leave it.
import { readFileSync } from "node:fs";
import * as forcings from "forcings";
import { describe, expect, it } from "vitest";
import { INTERPOLATE_OPTION_NAMES } from "../src/engine/settings.js";
import { METHOD_NAMES } from "../src/methods/index.js";
import { READ_OPTION_NAMES } from "../src/table/read-options.js";
import { workspace } from "./support/command.js";

const expectNames = (actual, words) => expect([...actual].sort()).toEqual(words.trim().split(/\s+/).sort());

describe("the package", () => {
  it("exports these values", () => {
    expectNames(
      Object.keys(forcings),
      `interpolate interpolateTable readTable loadTable timeOf ForcingsError
       approxTime approxTime1 approxTimeEq approxTimeEq1 findIndexEq sdTemporalFunction
       forcingFunctions loadForcings sim iteration rk4 dopri observer setObserver recorder`,
    );
  });

  it("exports these types", () => {
    const declared = readFileSync("dist/index.d.ts", "utf8").match(/\b[A-Z]\w+/g);
    expectNames(
      declared.filter((name) => !(name in forcings)),
      `Interpolant InterpolateOptions TableInterpolant InterpolateTableOptions MethodName Outside ErrorCode
       Frame Table Clock TimeUnit ReadOptions ApproxOptions TemporalFunctionOptions
       Forcing ForcingRow ForcingRows ForcingFunctionsOptions
       Model RunningModel Observed Observer Output Recorder Solver TimeRange`,
    );
  });

  it("returns interpolants with these members", () => {
    const table = forcings.interpolateTable({ time: [0], y: [1] });
    expectNames(Object.keys(table), "names at column resample breaks");
    expectNames(Object.keys(table.column("y")), "evaluate derivative leftLimit integral breaks domain backend");
  });

  it("takes these options and methods", () => {
    expectNames(INTERPOLATE_OPTION_NAMES, "method outside period ties missing maxGap slopes backend");
    expectNames(
      READ_OPTION_NAMES,
      "timeColumn timeUnit origin missingValues delimiter decimal header skip encoding dateOrder",
    );
    expectNames(
      METHOD_NAMES,
      `linear constant next nearest fmm natural periodic monoH.FC hyman
       not-a-knot clamped hermite pchip akima steffen mean-preserving`,
    );
  });
});

describe("the command line", () => {
  const { forcings: run } = workspace();
  const CURVES = "--method --select --outside --period --ties --missing --max-gap --slopes --backend";
  const READING = `--time-column --time-unit --origin --missing-values --delimiter --decimal --header --no-header
    --skip --encoding --date-order`;

  it.each([
    ["", "-V --version"],
    ["resample", `--step --at --from --to --numeric-time -o --output ${CURVES} ${READING}`],
    ["inspect", `--json ${READING}`],
    ["fortran", "--embed --handlers -o --output"],
    ["plot", `-o --output ${CURVES} ${READING}`],
  ])("forcings %s takes its flags", (command, flags) => {
    const listed = run(`${command} --help`).stdout.match(/(?<=^ {2}(?:-\w, )?)--?[\w-]+/gm);
    expectNames(listed, `-h --help ${flags}`);
  });
});
