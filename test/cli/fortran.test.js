import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { forcingFunctions } from "../../src/index.js";
import { workspace } from "../support/command.js";
import { describeWith } from "../support/tools.js";

const HEADER = "name,file,column,mode,default";
const { forcings, folder, path } = workspace({
  "meteo.txt": "time\ttemp\train\n0\t4\t1\n10\t8\t3\n",
  "ties.txt": "time\ty\n0\t4\n0\t5\n1\t6\n",
  "rows.csv": `${HEADER}\ntemp,meteo.txt,temp,-1,FALSE\nrain,meteo.txt,rain,1,TRUE\n`,
  "model.f95": `include 'forcings.f95'
program model
  use forcings
  print '(2f4.1)', temp(2.5d0), rain(2.5d0, 7d0)
end program
`,
});
const ROWS = [
  { name: "temp", file: "meteo.txt", column: "temp", mode: -1, default: false },
  { name: "rain", file: "meteo.txt", column: "rain", mode: 1, default: true },
];

describe("forcings fortran", () => {
  it("writes what forcingFunctions gives for the rows", () => {
    expect(forcings("fortran rows.csv")).toEqual({ status: 0, stdout: forcingFunctions(ROWS), stderr: "" });
  });

  it("takes a spreadsheet's capitals, remarks and decimal comma", () => {
    const { stdout } = forcings(
      "fortran -",
      "Name;File;Column;Mode;Default;Period;Remarks\ntemp;meteo.txt;temp;-1;FALSE;365,25;dry\n",
    );
    expect(stdout).toBe(forcingFunctions([{ ...ROWS[0], period: 365.25 }]));
  });

  it.each([
    ["", "name;file;column;mode;default;outside\ny;meteo.txt;temp;-1;FALSE;0,5", /line 2.*one number or two/],
    ["", `${HEADER},peroid\ny,meteo.txt,temp,-1,FALSE,5`, /no field "peroid"/],
    ["", `${HEADER},method\ny,meteo.txt,temp,-1,FALSE,pchip`, /standard input: row 1.*--embed/],
    ["", `${HEADER}\ny,meteo.txt,temp,x,FALSE`, /row 1.*mode/],
    ["", `${HEADER},mode\ny,meteo.txt,temp,0,FALSE,1`, /"mode" twice/],
    ["", HEADER, /no rows/],
    ["--embed", `${HEADER}\ny,ties.txt,y,-1,FALSE`, /field ties/],
    ["--embed", `${HEADER}\ny,absent.txt,y,-1,FALSE`, /absent.txt/],
  ])("exits 1 for bad rows: %s %j", (flag, rows, message) => {
    expect(forcings(`fortran - ${flag}`, rows)).toEqual({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(message),
    });
  });
});

describeWith(["R"], "forcings fortran, on rows from R", () => {
  it("reads them however R wrote them", () => {
    writeFileSync(
      path("write.R"),
      `rows <- read.csv("rows.csv")
write.csv(rows, "1.txt"); write.csv2(rows, "2.txt"); write.table(rows, "3.txt")
write.table(rows, "4.txt", sep = "\\t", quote = FALSE, row.names = FALSE)`,
    );
    execFileSync("Rscript", ["write.R"], { cwd: folder });
    for (const form of [1, 2, 3, 4]) expect(forcings(`fortran ${form}.txt`).stdout).toBe(forcingFunctions(ROWS));
  });
});

describeWith(["gfortran"], "the source from forcings fortran --embed --handlers", () => {
  it("compiles and runs", () => {
    expect(forcings("fortran rows.csv --embed --handlers -o forcings.f95").status).toBe(0);
    execFileSync("gfortran", ["model.f95", "-o", "model"], { cwd: folder });
    expect(execFileSync(path("model"), { encoding: "utf8" })).toBe(" 5.0 7.0\n");
  });
});
