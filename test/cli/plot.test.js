import { describe, expect, it } from "vitest";
import { workspace } from "../support/command.js";

const { forcings } = workspace({
  "dates.csv": "date,y\n2020-01-01,1\n2020-01-03,2\n",
  "line.csv": "t,y\n0,0\n10,20\n",
  "words.txt": "nothing to see\n",
});

describe("forcings plot", () => {
  it("writes one page to standard output, with the licences of what it holds", () => {
    const { status, stdout } = forcings("plot line.csv");
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /^<!doctype html>.*\/\*! uplot.*Permission is hereby granted.*\/\*! csv-parse.*<\/html>\n$/s,
    );
  });

  it("writes the empty page where it is given no file", () => {
    expect(forcings("plot")).toMatchObject({ status: 0, stdout: expect.stringContaining('{"files":[],') });
  });

  it("lays numbers over dates only once it is told what they count", () => {
    const refused = forcings("plot line.csv dates.csv --time-unit h --origin start");
    expect(refused).toMatchObject({ status: 1, stderr: expect.stringContaining("hours since 2020-01-01") });
    expect(forcings(["plot", "line.csv", "dates.csv", "--time-format", "hours since 2020-01-01"]).status).toBe(0);
  });

  it.each([
    [1, "words.txt"],
    [2, "line.csv --method linear,cubic"],
    [2, "line.csv --select z"],
    [2, "line.csv --period 1d"],
    [2, "--outside sideways"],
  ])("exits %i and writes no page for %s", (status, args) => {
    expect(forcings(`plot ${args}`)).toMatchObject({ status, stdout: "" });
  });
});
