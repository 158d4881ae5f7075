// Programs rely on these names. A list here may grow, but nothing may leave it.
import { describe, it } from "vitest";
import { workspace } from "../support/command.js";
import { expectNames } from "./names.js";

describe("the command line", () => {
  const { forcings: run } = workspace();
  const CURVES = `--method --select --outside --period --ties --missing --max-gap --slopes --backend
    --measured --stamp --limits --angle --lag --lambda --axis --interval --resets --no-resets`;
  const READING = `--time-column --time-unit --origin --missing-values --delimiter --decimal --header --no-header
    --skip --encoding --date-order --time-format --time-zone --calendar --year --where --pivot --across --comment
    --widths --sheet --entry --time-start --time-step --clock --block --path`;

  it.each([
    ["", "-V --version"],
    ["resample", `--step --at --from --to --aggregate --numeric-time -o --output ${CURVES} ${READING}`],
    ["inspect", `--json ${READING}`],
    ["fortran", "--embed --handlers -o --output"],
    ["plot", `-o --output ${CURVES} ${READING}`],
  ])("forcings %s takes its flags", (command, flags) => {
    const listed = run(`${command} --help`).stdout.match(/(?<=^ {2}(?:-\w, )?)--?[\w-]+/gm);
    expectNames(new Set(listed), `-h --help ${flags}`);
  });
});
