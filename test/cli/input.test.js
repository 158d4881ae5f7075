import { readFileSync, writeFileSync } from "node:fs";
import { beforeAll, expect, it } from "vitest";
import { workspace } from "../support/command.js";
import { SAMPLE_FILES, SAMPLE_WRITERS, writeSampleFiles } from "../support/sample-files.js";
import { describeWith } from "../support/tools.js";

const { forcings, folder, path } = workspace({
  "levels.csv": "date,level\n2020-01-01,1\n2020-01-02,3\n2020-01-03,5\n",
});
const bytesOf = (file) => readFileSync(path(file));

describeWith(SAMPLE_WRITERS, "the command, on every format", () => {
  beforeAll(() => writeSampleFiles(folder));

  it.each(SAMPLE_FILES)("resamples $file from standard input", ({ file, flags }) => {
    const { stdout } = forcings(["resample", "-", "--at", "2020-01-02T12:00", ...flags], bytesOf(file));
    expect(stdout).toMatch(/^\w+,level\n2020-01-02T12:00:00Z,4\n$/);
  });

  it("embeds the same numbers in Fortran as from text, by path and from standard input", () => {
    const codeFor = (samples) => {
      const rows = samples.map(({ file, option, value }, i) => {
        const cells = ["entry", "sheet", "where"].map((name) => (name === option ? value : ""));
        return `f${i},${file},level,-1,FALSE,${cells}\n`;
      });
      writeFileSync(path("rows.csv"), `name,file,column,mode,default,entry,sheet,where\n${rows.join("")}`);
      const { status, stdout, stderr } = forcings("fortran rows.csv --embed", bytesOf("levels.parquet"));
      expect(status, stderr).toBe(0);
      return stdout.replace(/^ *(?:!|call append\(about%label).*\n/gm, "");
    };
    const samples = [...SAMPLE_FILES, { file: "-" }, { file: "-" }];
    expect(codeFor(samples)).toBe(codeFor(samples.map(() => ({ file: "levels.csv" }))));
  });

  it("lists a workbook's sheets, and takes a number for a name where a sheet has it", () => {
    const { sheets, columns } = JSON.parse(forcings("inspect levels.xlsx --sheet 2020 --json").stdout);
    expect([sheets.map(({ name }) => name), columns[0].max]).toEqual([["About", "Lake", "2020"], 50]);
  });

  it("lists an archive's entries, even where it cannot choose one", () => {
    expect(forcings("inspect -", bytesOf("levels.zip"))).toEqual({
      status: 1,
      stdout: expect.stringMatching(/^entries +lake.csv .*\n +river.csv /),
      stderr: expect.stringContaining("--entry"),
    });
  });

  it.each(["classic.nc", "four.nc"])("lists the dimensions and variables of %s", (file) => {
    const { stdout } = forcings(`inspect ${file}`);
    expect(stdout).toMatch(
      /^dimensions +time +3 values.*\n +lat +2 values: 40 to 50\nvariables .*level +\(time, lat\)/ms,
    );
  });
});
