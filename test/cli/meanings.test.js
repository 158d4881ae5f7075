// The options for intervals and calendars, as flags and as fields of Fortran rows.
import { expect, it } from "vitest";
import { workspace } from "../support/command.js";

const { forcings } = workspace({
  "gauge.csv": "t,rain\n0,0\n1,3\n2,7\n3,2\n",
  "wet.csv": "date,rain\n2021-01-01 00:00,1\n2021-01-01 00:00,1\n2021-01-01 00:01,3\n2021-01-01 01:59,4\n",
  "months.csv": "date,temp\n2020-01-15,10\n2020-02-15,12\n2021-01-15,20\n",
  "rows.csv": "name,file,column,mode,default,period\ntemp,months.csv,temp,1,FALSE,year\n",
});

const valuesOf = (line) => {
  const { stdout, stderr } = forcings(`resample ${line}`);
  return [stdout.match(/(?<=,)-?[\d.]+$/gm)?.map(Number), stderr];
};

it.each([
  ["gauge.csv --at 2.5 --measured cumulative --resets", [2]],
  ["gauge.csv --at 2.5 --measured cumulative --no-resets", [-5]],
  ["gauge.csv --at 2.5 --measured cumulative --resets rain=true", [2]],
  ["wet.csv --step 1h --aggregate total --measured total --interval 1min --missing 0 --ties sum", [5, 4]],
  ["months.csv --at 2050-01-31,2050-02-01 --measured mean --interval 1mo --period year --ties mean", [15, 12]],
])("resamples %s", (line, values) => {
  expect(valuesOf(line)).toEqual([values, ""]);
});

it("words the remedies as flags", () => {
  expect(valuesOf("gauge.csv --at 1 --measured cumulative")[1]).toMatch(/pass --resets if .* or --no-resets/);
  expect(valuesOf("wet.csv --step 1min --measured total")[1]).toMatch(/--interval 1min with --missing 0.*--ties sum/s);
});

it("repeats by the calendar only in Fortran that holds its data", () => {
  expect(forcings("fortran rows.csv").stderr).toMatch(/by the calendar .*--embed/);
});
