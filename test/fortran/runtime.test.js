import { gzipSync } from "node:zlib";
import { beforeAll, expect, it } from "vitest";
import { forcingFunctions, loadForcings } from "../../src/index.js";
import { describeWith } from "../support/tools.js";
import { row, workshop } from "./workshop.js";

const { path, write, build } = workshop();

const wide = (cell) => ` ${cell}`.repeat(5000);

/** In each, column y runs from 10 at time 1 to 30 at time 3. */
const GOOD = {
  blanks: "time   x y\n  1 5   10  \n3  6 30\n",
  tabs: "time\tx\ty\n1\t5\t10\n3\t6\t30\n",
  "tabs that line columns up": "time\t\tx\ty\n1\t\t5\t10\n3.00000000\t6\t\t30\n",
  "tabs at the ends of lines": "time\ty\t\n1\t10\n3\t30\t\t\n",
  commas: "time,x,y\n1,5,10\n3,6,30\n",
  "commas with blanks": "time, x, y\n1 , 5, 10\n3,6 ,30,\n",
  "another delimiter in the header": "time x y\n1,5,10\n3\t6\t30\n",
  "scientific notation": "time y\n+1. 0.1e+2\n.3E1 300e-1\n",
  "blank lines and comments": "\n# a, b\n  # c\ntime y\n\n1 10\n \t\n#2 99\n3 30\n# end",
  "comments after cells": "time y # names\n1 10 # first\n3 30\t#last\n",
  "quoted names": '"the time" "a ""b"", c" \'y\'\n1 5 10\n3 6 30\n',
  "quoted cells": '"time","note","y"\n"1","a, b # c","10"\n3,it\'s,30\n',
  CRLF: "time,y\r\n1,10\r\n\r\n3,30\r\n",
  CR: "time,y\r1,10\r3,30\r",
  "a byte-order mark": "\uFEFF# note\ntime y\n1 10\n3 30\n",
  "no final newline": "time y\n1 10\n3 30",
  "empty cells between commas": "time,x,y,z\n1,,10,\n,,,\n3,#N/A,30,\n",
  "empty cells between tabs": "time\tx\ty\tz\n1\t\t10\t\n3\t#N/A\t30\t\n",
  "long lines": `time${wide("x")} y\n1${wide("0.123")} 10\n3${wide("NA")} 30\n`,
};

/** The same, in forms that `readTable` refuses or takes otherwise. */
const GOOD_IN_FORTRAN = {
  "blanks in other names and cells": "time\tair temp\ty\n1\tnot read\t10\n3\t6\t30\n",
  "a first column of the same name": "y y\n1 10\n3 30\n",
  "a first column with no name": ",y\n1,10\n3,30\n",
  "a short record between commas": "time,y,z\n1,10\n3,30,5\n",
};

const BAD = {
  "an empty cell": ["time,y,x\n1,10,5\n\n2,,6\n", /column "y" has "".*line 4 of/],
  "an empty last cell": ["time,x,y\r\n1,5,10\r\n2,6\r\n", /column "y" has "".*line 3 of/],
  "an empty cell between tabs": ["time\ty\tx\n1\t10\t5\n2\t\t6\n", /column "y" has "".*line 3 of/],
  "a cell too few": ["time y x\n1 10 5\n2 6\n", /2 cells under a header of 3.*line 3 of/],
  "a cell too many": ["time y\n1 10\n2 6 7\n", /3 cells under a header of 2.*line 3 of/],
  "a decimal comma": ["time\ty\n1\t10\n2\t6,5\n", /"6,5".*line 3 of/],
  ...Object.fromEntries(
    ["NA", "NaN", "Inf", "1e999", "1/2", "3*7", "1-2", "1.2.3", "-", ".", "1e", "e5", "5;"].map((cell) => [
      `the value ${cell}`,
      [`time y\n1 10\n2 ${cell}\n`, `column "y" has "${cell}", not a finite number`],
    ]),
  ),
  "a date": ["time y\n2020-01-01 10\n2020-01-02 5\n", /time is "2020-01-01".*embed.*line 2 of/],
  "a repeated time": ["time y\n1 10\n1 5\n", /time 1 does not come after 1.*line 3 of/],
  "a falling time": ["# c\ntime y\n2.5 10\n1 5\n", /time 1 does not come after 2.5.*line 4 of/],
  "a huge time": ["time y\n1 10\n1e301 5\n", /time 1e301 is too large.*line 3 of/],
  "an infinite slope": ["time y\n0 -1e308\n3 1e308\n", /slope after time 0 is too steep/],
  "one record": ["time y\n1 10\n", /fewer than two records/],
  "an empty file": ["", /fewer than two records/],
  "a packed file": [gzipSync("time y\n1 10\n3 30\n"), /not plain UTF-8 text.*embed/],
  "UTF-16": [Buffer.from("\ufefftime y\n1 10\n3 30\n", "utf16le"), /not plain UTF-8 text.*embed/],
  "a missing column": ["time Y\n1 10\n3 30\n", /no column "y".*line 1 of/],
  "a repeated column": ["time y y\n1 10 1\n3 30 1\n", /column "y" twice/],
  "R's row names": ['"","time","y"\n"1",0,10\n"2",5,30\n', /row names.*line 2 of/],
  "the index of pandas": [",time,y\n0,0,10\n1,5,30\n", /row names/],
  "dates written as numbers": ["date y\n20150131 10\n20150201 30\n", /dates such as 20150131.*embed/],
};

describeWith(["gfortran"], "a model that reads its files", () => {
  const odd = { file: `l'eau & "l’été" \\ ${"é".repeat(100)}!.txt`, column: `it's "θ" & ${"x'".repeat(20_000)}` };
  const rows = [
    row("y", "data.txt", "y"),
    row("x", "data.txt", "x"),
    row("spare", "data.txt", "spare", { default: true }),
    row("odd", path(odd.file), odd.column),
    row("cyclic", "cycle.txt", "y", { period: 365 }),
  ];
  let drive;
  beforeAll(() => {
    drive = build(forcingFunctions(rows), rows);
  });
  const values = (steps) => drive(steps).map(({ value, error }) => error ?? value);

  function writeAll() {
    write("data.txt", "time x y\n1 5 10\n3 6 30\n");
    write("other.txt", "time x y\n1 7 50\n3 8 70\n");
    write("cycle.txt", "day y\n15 2\n195 20\n345 9\n");
    write(odd.file, `time,"${odd.column.replaceAll('"', '""')}"\n0,1\n2,5\n`);
  }

  it.each(Object.entries({ ...GOOD, ...GOOD_IN_FORTRAN }))("reads %s", (_, text) => {
    write("data.txt", text);
    expect(values([1, 1.5, 3].map((time) => ["y", time]))).toEqual([10, 15, 30]);
  });

  it.each(Object.entries(GOOD))("agrees with loadForcings on %s", (_, text) => {
    const { y } = loadForcings([row("y", write("data.txt", text), "y")]);
    expect([1, 1.5, 3].map((time) => y(time))).toEqual([10, 15, 30]);
  });

  it.each(Object.entries(BAD))("refuses %s, through rwarn and rexit, and returns huge", (_, [text, message]) => {
    write("data.txt", text);
    const [{ value, warning, error }] = drive([["y", 1]]);
    expect(value).toBe(Number.MAX_VALUE);
    expect(warning).toMatch(message);
    expect(error).toMatch(message);
    expect(error).toMatch(/^forcing "y".*file "data.txt"/);
  });

  it("names the fault, its remedy and its line within the 255 bytes that R shows", () => {
    const [name, column, file] = ["n".repeat(63), "é".repeat(90), `${"p".repeat(200)}.txt`];
    const [low, high] = ["-1.2345678901234566e-100", "-1.2345678901234567e-101"];
    const rows = [row(name, file, column), row(name.slice(1), file, column, { period: 1.2345678901234566e-200 })];
    const run = build(forcingFunctions(rows), rows);
    const cases = [
      [`t ${column}\n1 1\n2 ${"ü".repeat(90)}\n`, /"ü+\.\.\.", not a finite number; .*bridge gaps \(line 3 /],
      [`t ${column}\n1 1\n${"x".repeat(300)} 1\n`, /not a number; .*read dates \(line 3 /],
      [`t ${column}\n${high} 1\n${low.replace("-", `-${"0".repeat(300)}`)} 1\n`, /ascending.*embed \(line 3 /],
      [`t ${column}\n1 1\n${"9".repeat(305)} 1\n`, /within 1e300 \(line 3 /],
      ["t y\n1 1\n2 2\n", /no column .*check the name.*embed \(line 1 /],
      [`t ${column}\n${low} 1\n${high} 1\n`, /outside the data.*to go on/],
      [`t ${column}\n${low} 1\n${high} 1\n`, /the period is .*to one cycle/, name.slice(1)],
    ];
    for (const [text, message, called = name] of cases) {
      write(file, text);
      const [{ warning, error }] = run([[called, -1 / 7e9]]);
      for (const said of [warning, error]) expect(Buffer.from(said).subarray(0, 255).toString()).toMatch(message);
    }
  });

  it("keeps a fault in one column from the others", () => {
    write("data.txt", "time x y\n1 NA 10\n3 6 30\n");
    expect(
      values([
        ["x", 2],
        ["y", 2],
      ]),
    ).toEqual([expect.stringContaining("line 2"), 20]);
  });

  it("reads a file once for all of its columns", () => {
    writeAll();
    expect(values([["y", 2], "!rm data.txt", ["x", 2]])).toEqual([20, 0, 5.5]);
  });

  it("loads on init, keeps the data until clear, and then loads on first use", () => {
    writeAll();
    expect(values(["init", "!cp other.txt data.txt", ["y", 2], "clear", "clear", ["y", 2]])).toEqual([
      0, 0, 20, 0, 0, 60,
    ]);
  });

  it("loads anew on a second init, even where the data have shrunk", () => {
    writeAll();
    write("data.txt", "time x y\n-3 0 0\n-2 0 0\n-1 0 0\n1 5 10\n3 6 30\n");
    expect(values(["init", ["y", 2], "!cp other.txt data.txt", "init", ["y", 2]])).toEqual([0, 20, 0, 0, 60]);
  });

  it("reports a missing file on init and on each call, and recovers once it is there", () => {
    writeAll();
    const missing = expect.stringMatching(/forcing "y".*cannot read the file: No such file.*"data.txt"/);
    const steps = ["!rm data.txt", "init", ["y", 2], ["y", 2], "!cp other.txt data.txt", ["y", 2]];
    expect(values(steps)).toEqual([0, missing, missing, missing, 0, 60]);
  });

  it("needs no data for a default that is given, even on init", () => {
    writeAll();
    expect(values(["init", ["spare", 99, 4], ["spare", 2]])).toEqual([
      0,
      4,
      expect.stringContaining('no column "spare"'),
    ]);
  });

  it("takes paths and column names of any length, with quotes, ampersands and accents", () => {
    writeAll();
    expect(values([["odd", 1]])).toEqual([3]);
    expect(forcingFunctions(rows)).not.toMatch(/^.{133}|[^\n -~]/m);
  });

  it("bridges the seam of a yearly cycle, and refuses data longer than the cycle", () => {
    writeAll();
    expect(values([0, 365, 380].map((time) => ["cyclic", time]))).toEqual([5, 5, 2]);
    write("cycle.txt", "day y\n0 2\n400 20\n");
    expect(values([["cyclic", 1]])[0]).toMatch(/period is 365, but the data run from 0 to 400/);
  });
});
