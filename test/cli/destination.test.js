import { linkSync, lstatSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { workspace } from "../support/command.js";

const LINE = "t,y\n0,0\n10,20\n";
const ROWS = "name,file,column,mode,default\ny,line.csv,y,-1,FALSE\nz,later.csv,z,-1,FALSE\n";
const { shell, path } = workspace({ "line.csv": LINE, "rows.csv": ROWS });
const read = (name) => readFileSync(path(name), "utf8");
linkSync(path("line.csv"), path("hard.csv"));
symlinkSync("line.csv", path("soft.csv"));
symlinkSync("/dev/stderr", path("to-stderr"));

it("a name that promises another format gets a note", () => {
  expect(shell("forcings resample line.csv --at 1 -o out.xlsx").stderr).toMatch(/"out.xlsx" will hold CSV/);
  expect(read("out.xlsx")).toBe("t,y\n1,2\n");
});

describe("output into an input", () => {
  it.each([
    "resample line.csv --at 1 -o line.csv",
    "resample soft.csv --at 1 -o hard.csv",
    "resample - --at 1 -o soft.csv < line.csv",
    "resample line.csv --at 1 -o /dev/fd/3 3>> line.csv",
    "plot /dev/stdin -o ./line.csv < line.csv",
    "inspect line.csv >> hard.csv",
    "fortran - -o rows.csv < rows.csv",
    "fortran rows.csv -o hard.csv",
    "fortran rows.csv -o later.csv",
  ])("is refused in forcings %s", (line) => {
    expect(shell(`forcings ${line}`)).toMatchObject({ status: 2, stderr: expect.stringMatching(/^error: .*input/) });
    expect([read("line.csv"), read("rows.csv")]).toEqual([LINE, ROWS]);
  });
});

describe("output into a file that the shell has opened", () => {
  it.each(["/dev/fd/1 >> log", "to-stderr 2>> log", "/dev/fd/3 3>> log", "log 2>> log"])(
    "is added to it with -o %s",
    (target) => {
      writeFileSync(path("log"), "earlier\n");
      expect(shell(`forcings resample line.csv --at 1 -o ${target}`).status).toBe(0);
      expect(read("log")).toBe("earlier\nt,y\n1,2\n");
    },
  );
});

describe("output to a link", () => {
  it("makes the file that a dangling link names", () => {
    mkdirSync(path("runs"));
    symlinkSync("../made.csv", path("runs/latest.csv"));
    expect(shell("forcings resample line.csv --at 1 -o runs/latest.csv").status).toBe(0);
    expect([read("made.csv"), lstatSync(path("runs/latest.csv")).isSymbolicLink()]).toEqual(["t,y\n1,2\n", true]);
  });

  it("is refused where links run in a circle", () => {
    symlinkSync("circle", path("circle"));
    const result = shell("forcings resample line.csv --at 1 -o circle");
    expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining("in a circle") });
  });
});
