import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { readTable } from "../../src/index.js";
import { ROOT, workspace } from "../support/command.js";
import { describeWith } from "../support/tools.js";

const rainyDays = [1, 2, 3, 4, 7, 8, 9, 10, 11, 12].map((day) => `2021-06-${String(day).padStart(2, "0")},1`);
const { forcings, folder } = workspace({
  "rain.csv": `date,rain\n${rainyDays.join("\n")}\n`,
  "line.csv": "t,y\n0,0\n10,20\n",
  "days.csv": "date,a,b\n2020-02-28,0,8\n2020-02-29,4,4\n2020-03-01,8,0\n",
  "ragged.csv": "t,a,b\n0,0,NA\n1,1,5\n2,2,7\n3,3,NA\n",
  "ties.csv": "date,y\n2020-01-01,0\n2020-01-02,1\n2020-01-02,3\n",
});

/** The rows below the header of a run that succeeds. */
function rows(args, input) {
  const { status, stdout, stderr } = forcings(`resample ${args}`, input);
  expect(status, stderr).toBe(0);
  return stdout.trimEnd().split("\n").slice(1).join(" ");
}

describe("forcings resample", () => {
  it("writes CSV with a header, and nothing else", () => {
    expect(forcings("resample line.csv --step 5")).toEqual({
      status: 0,
      stdout: "t,y\n0,0\n5,10\n10,20\n",
      stderr: "",
    });
  });

  it.each([
    ["prints steps as typed", "line.csv --step 0.1 --to 0.3", "0,0 0.1,0.2 0.2,0.4 0.3,0.6"],
    ["keeps the order of --at", "line.csv --at 2.5,1 --at 4", "2.5,5 1,2 4,8"],
    ["takes negative numbers", "line.csv --step 13 --from -2 --to 11 --outside -1,hold", "-2,-1 11,20"],
    ["repeats with a period", "line.csv --at -5,25 --period 20", "-5,10 25,10"],
    ["writes whole days as dates", "days.csv --step 2d", "2020-02-28,0,8 2020-03-01,8,0"],
    [
      "writes times of day in UTC",
      "days.csv --step 36h --select b,a",
      "2020-02-28T00:00:00Z,8,0 2020-02-29T12:00:00Z,2,6",
    ],
    ["takes a date with a zone", "days.csv --at 2020-02-29T07:00+01:00 --select a", "2020-02-29T06:00:00Z,5"],
    ["takes dates for its ends", "days.csv --step 1d --from 2020-02-29 --to 2020-02-29", "2020-02-29,4,4"],
    ["counts bare numbers in --time-unit", "days.csv --at 1 --time-unit d --origin start", "2020-02-29,4,4"],
    [
      "writes dates as numbers on request",
      "days.csv --step 30h --time-unit d --origin start --numeric-time",
      "0,0,8 1.25,5,3",
    ],
    [
      "takes a unit for --max-gap",
      "days.csv --at 2020-02-28T12:00 --max-gap 23h --time-unit d",
      "2020-02-28T12:00:00Z,NA,NA",
    ],
    ["resolves ties", "ties.csv --at 2020-01-02 --ties mean", "2020-01-02,2"],
  ])("%s", (_, args, expected) => {
    expect(rows(args)).toBe(expected);
  });

  it("meets every row's own time, whatever the clock", () => {
    const stamps = Array.from({ length: 50 }, (_, i) => new Date(Date.UTC(2021, 5, 1, 0, 7 + 10 * i)).toISOString());
    const lines = stamps.map((stamp, i) => `${stamp.replace(".000", "")},${i}`);
    expect(rows("- --step 10min --method constant --time-unit d", `time,y\n${lines.join("\n")}`)).toBe(lines.join(" "));
  });

  it("takes slopes", () => {
    expect(rows("line.csv --at 2.5 --method clamped --slopes 0,0 --backend js")).toBe("2.5,3.125");
  });

  it("keeps fractions of a second", () => {
    const output = rows("days.csv --step 0.25ms --to 2020-02-28T00:00:00.0003 --method constant --select a");
    expect(output).toBe("2020-02-28T00:00:00.000000Z,0 2020-02-28T00:00:00.000250Z,0");
  });

  it("spans all rows, and says where a column has no value yet", () => {
    const { stdout, stderr } = forcings("resample ragged.csv --step 1");
    expect(stdout).toBe("t,a,b\n0,0,NA\n1,1,5\n2,2,7\n3,3,NA\n");
    expect(stderr).toMatch(/^note: column "b" has no value before 1 or after 2.*--outside hold\n$/);
  });

  it("sums rain, and averages temperatures and directions, in one run", () => {
    const text = "date,temp,rain,dir\n2021-01-01,2,3,350\n2021-01-15,4,5,30\n2021-01-29,9,9,9\n";
    const flags = "--measured mean,rain=total --angle dir=360 --aggregate mean,rain=total";
    const [start, ...values] = rows(`- --step 4w ${flags}`, text).split(",");
    expect([start, ...values.map(Number)]).toEqual([
      "2021-01-01",
      ...[3, 8, 10].map((value) => expect.closeTo(value, 9)),
    ]);
  });

  it("names the flags that mend a short cycle and skipped rows", () => {
    const { stderr } = forcings("resample line.csv --step 15 --to 30 --outside repeat");
    expect(stderr).toMatch(/^note: .*--period 20\nnote: .*skips rows.*--aggregate mean/);
  });

  it("takes the reader's options", () => {
    const flags =
      "--skip 1 --no-header --delimiter tab --decimal , --missing-values -99,x --date-order mdy --encoding utf-8";
    const text = "title\n01/02/2020\t1,5\n01/03/2020\t-99\n01/04/2020\t2,5\n";
    expect(rows(`- --at 01/03/2020 ${flags}`, text)).toBe("2020-01-03,2");
    expect(rows("- --at 2020-01-02 --header true --time-column y,m,d", "y,m,d,v\n2020,1,1,0\n2020,1,3,4\n")).toBe(
      "2020-01-02,2",
    );
  });

  it("finds columns whose names hold commas", () => {
    const args = ["resample", "-", "--at", "1", "--time-column", "t, s", "--select", "x,Temp, °C"];
    expect(forcings(args, 'x,"t, s","Temp, °C"\n1,0,4\n3,2,6\n').stdout).toBe('"t, s",x,"Temp, °C"\n1,2,5\n');
  });

  it("writes names that a spreadsheet would run as text", () => {
    const { stdout } = forcings(
      "resample - --at 0",
      'time,=1+1,@a,+b,-c,-5,"=""x"",1"\n0,1,2,3,4,5,6\n1,1,2,3,4,5,6\n',
    );
    expect(stdout.split("\n")[0]).toBe(`time,'=1+1,'@a,'+b,'-c,-5,"'=""x"",1"`);
  });

  it("writes what readTable reads back bit for bit", () => {
    const text =
      'when,"a;b",air temp #2,10\n2020-01-01 00:00:00.250,1e-300,1.234,NA\n2020-01-01 00:00:00.500,0.30000000000000004,NA,1\n2020-01-01 00:00:00.750,1e21,1.235,2\n';
    const { names, columns } = readTable(text);
    const { stdout } = forcings("resample - --step 250ms --missing keep", text);
    expect(readTable(stdout)).toMatchObject({ names, columns });
  });

  it.each([
    [2, "line.csv", /--step.*--at/],
    [2, "line.csv --step 1 --at 2", /--at.*--step/],
    [2, "line.csv --step 0", /--step is "0"/],
    [2, "line.csv --step -1", /--step is "-1"/],
    [2, "line.csv --step 1e-30", /--step is "1e-30"/],
    [2, "line.csv --step 6h", /--step is "6h".*numbers and not dates/],
    [2, "line.csv --at 1,,2", /--at is ""/],
    [2, "line.csv --step 1 --from 5 --to 2", /--from.*--to/],
    [1, "line.csv --step 1 --from 11", /end at 10.*--to and --outside/],
    [1, "ragged.csv --step 1 --missing error", /"b" has no value at time 0;/],
    [2, "line.csv --step 1 --method cubic", /--method is "cubic".*"pchip"/],
    [2, "line.csv --step 1 --metod pchip", /unknown option '--metod'/],
    [2, "line.csv --step 1 --skip x", /--skip is "x"/],
    [2, "line.csv --step 1 --select z", /--select names no column "z"/],
    [2, "days.csv --step 6", /--step is "6".*6h/],
    [2, "days.csv --step 1m", /--step is "1m".*min/],
    [2, "days.csv --step 1d --period 1month", /months and years vary/],
    [2, "days.csv --at 2020", /--at is "2020".*--time-unit/],
    [2, "days.csv --step 1d --numeric-time", /--time-unit/],
    [1, "absent.csv --step 1", /absent.csv: there is no such file/],
    [1, "- --step 1", /standard input: .*empty/],
    [1, "ragged.csv --step 1 --from 0", /before the first time, 1, of column "b"/],
    [1, "line.csv --step 0.0001 --to 11", /time 11 is after the last time, 10.*--outside hold/],
    [1, "days.csv --at 2020-02-29,2021-01-01", /time 2021-01-01 is after the last time, 2020-03-01/],
    [1, "ties.csv --step 1d", /time 2020-01-02 repeats.*--ties jump/],
  ])("exits %i with one message and no output for %s", (expected, args, message) => {
    const { status, stdout, stderr } = forcings(`resample ${args}`);
    expect({ status, stdout }).toEqual({ status: expected, stdout: "" });
    expect(stderr).toMatch(/^error: .*\n(\(Did you mean.*\n)?$/);
    expect(stderr).toMatch(message);
  });
});

describeWith(["R"], "the output of forcings resample, in R", () => {
  it("has NA for missing values, and dates that as.POSIXct reads", () => {
    forcings("resample days.csv --step 36h --max-gap 1h -o for-r.csv");
    const script = `x <- read.csv("for-r.csv"); cat(x$a + 1, as.numeric(as.POSIXct(x$date, "UTC", "%FT%H:%M:%OSZ")))`;
    const printed = execFileSync("Rscript", ["-e", script], { cwd: folder, encoding: "utf8" });
    expect(printed).toBe(`1 NA ${Date.UTC(2020, 1, 28) / 1000} ${Date.UTC(2020, 1, 29, 12) / 1000}`);
  });
});

describeWith(["pandas"], "forcings resample --aggregate", () => {
  it("agrees with pandas on the months of the Seattle weather", () => {
    const file = join(ROOT, "examples/seattle-weather.csv");
    const script = `import pandas, sys
how = {"precipitation": "sum", "temp_max": "max", "temp_min": "min", "wind": "mean"}
print(pandas.read_csv(sys.argv[1], index_col=0, parse_dates=True).resample("MS").agg(how).to_csv())`;
    const expected = readTable(execFileSync("/usr/bin/python3", ["-c", script, file]));
    const flags =
      "--step 1mo --measured mean,precipitation=total --aggregate precipitation=total,temp_max=max,temp_min=min";
    const { columns } = readTable(forcings(["resample", file, ...flags.split(" ")]).stdout);
    expect(columns.map((column) => [...column])).toEqual(
      expected.columns.map((column) => Array.from(column, (value) => expect.closeTo(value, 9))),
    );
  });
});

it("a sum over absent rows gets a note, whose remedy makes that sum NA", () => {
  const command = "resample rain.csv --step 3d --measured total --aggregate total";
  const [, remedy] = /no row between 2021-06-04 and 2021-06-07.*pass (--max-gap \S+)/.exec(forcings(command).stderr);
  const { stdout, stderr } = forcings(`${command} ${remedy}`);
  expect(stdout).toBe("date,rain\n2021-06-01,3\n2021-06-04,NA\n2021-06-07,3\n2021-06-10,3\n");
  expect(stderr).toBe("");
});

it("values at instants are joined across absent rows with no note", () => {
  expect(forcings("resample rain.csv --step 1d").stderr).toBe("");
});
