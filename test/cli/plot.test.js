import { describe, expect, it } from "vitest";
import { workspace } from "../support/command.js";

const { forcings } = workspace({ "line.csv": "t,y\n0,0\n10,20\n", "words.txt": "nothing to see\n" });

describe("forcings plot", () => {
  it("writes one page to standard output, with the licences of what it holds", () => {
    const { status, stdout } = forcings("plot line.csv");
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /^<!doctype html>.*\/\*! uplot.*Permission is hereby granted.*\/\*! csv-parse.*<\/html>\n$/s,
    );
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
