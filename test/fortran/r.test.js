import { expect, it } from "vitest";
import { forcingFunctions } from "../../src/index.js";
import { describeWith } from "../support/tools.js";
import { row, workshop } from "./workshop.js";

const { write, run } = workshop();

const MODEL = `include 'forcings.f95'
recursive subroutine derivs(n, time, y, rate, out, ip)
  use forcings
  implicit none
  integer :: n, ip(*)
  double precision :: time, y(n), rate(n), out(*)
  rate(1) = inflow(time)
end subroutine
`;

const SCRIPT = `library(deSolve)
dyn.load(paste0("model", .Platform$dynlib.ext))
volume <- function(end) {
  out <- ode(0, c(0, end), "derivs", NULL, dllname = "model", initfunc = NULL, tcrit = end, rtol = 1e-10, atol = 1e-10)
  sprintf("%.4f", out[2, 2])
}
say <- function(step) writeLines(tryCatch(suppressWarnings(step), error = function(e) paste("R error:", conditionMessage(e))))
say(volume(10))
say(.Fortran("forcings_init"))
writeLines(c("time q", "0 2", "10 NA"), "inflow.txt")
writeLines(tryCatch(volume(10), warning = function(w) paste("R warning:", conditionMessage(w))))
writeLines(c("time q", "0 2", "10 4"), "inflow.txt")
say(volume(10))
say(volume(11))
writeLines(c("time q", "0 2", "10 6"), "inflow.txt")
invisible(.Fortran("forcings_init"))
say(volume(10))
writeLines(c("time q", "0 2", "10 8"), "inflow.txt")
invisible(.Fortran("forcings_clear"))
say(volume(10))
`;

describeWith(["R CMD SHLIB", "deSolve"], "a model built with R CMD SHLIB", () => {
  it("runs under deSolve, sees rexit as an R error, and works on after each one", () => {
    write("forcings.f95", forcingFunctions([row("inflow", "inflow.txt", "q")]));
    write("model.f95", MODEL);
    // With OpenMP there is a lock, and a jump out of it would hang the next load.
    write("Makevars", "PKG_FFLAGS = -fcheck=all -fopenmp\nPKG_LIBS = -fopenmp\n");
    write("run.R", SCRIPT);
    expect(run("R", ["CMD", "SHLIB", "model.f95"])).toMatchObject({ status: 0 });
    const { stdout, stderr } = run("Rscript", ["run.R"]);
    expect(stderr).toBe("");
    expect(stdout.trim().split("\n")).toEqual([
      expect.stringMatching(/^R error: forcing "inflow" failed: cannot read the file.*inflow.txt/),
      expect.stringMatching(/^R error: forcing "inflow" failed: cannot read the file/),
      expect.stringMatching(/^R warning: forcing "inflow": column "q" has "NA".*line 3/),
      "30.0000",
      expect.stringMatching(/^R error: forcing "inflow" failed: time 1[01].* from 0 to 10/),
      "40.0000",
      "50.0000",
    ]);
  });
});
