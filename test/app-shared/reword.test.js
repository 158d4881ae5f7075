import { describe, expect, it } from "vitest";
import { asFlags } from "../../src/cli/messages.js";

describe("a message on the command line", () => {
  it.each([
    ["option maxGap is -1", "--max-gap is -1"],
    ['pass ties: "jump", "mean" or "max"', "pass --ties jump, mean or max"],
    ["pass header: false", "pass --no-header"],
    ["pass embed: true", "pass --embed"],
    ['pass missingValues: [-99.9, "n.d."]', "pass --missing-values -99.9,n.d."],
    ['pass delimiter: ";"', "pass --delimiter ';'"],
    ["option slopes is undefined; use [start, end]", "--slopes is missing; use start,end"],
  ])("names the flag in %s", (message, expected) => {
    expect(asFlags(message)).toBe(expected);
  });

  it.each(['column "option skip" has "skip: 3"', 'skipped line 1 above the header: "title"', 'line 3: "x"'])(
    "leaves alone %s",
    (message) => expect(asFlags(message)).toBe(message),
  );
});
