import { describe, expect, it } from "vitest";
import { asFlags } from "../src/cli/messages.js";
import { ForcingsError, naming, phraseOf } from "../src/errors.js";
import { dated } from "../src/frames/dating.js";
import { duration, joined, Message, moment, notation, notesOf, option, pass, phrasesOf, say } from "../src/message.js";
import { thrownBy } from "./support/numbers.js";

const DAYS = { unit: "d", origin: Date.UTC(2020, 0, 1) };

describe("a message", () => {
  it.each([
    [say`${option("maxGap")} is -1`, "option maxGap is -1", "--max-gap is -1"],
    [pass("ties", "jump", "mean", "max"), 'pass ties: "jump", "mean" or "max"', "pass --ties jump, mean or max"],
    [pass("header", false), "pass header: false", "pass --no-header"],
    [pass("embed", true), "pass embed: true", "pass --embed"],
    [pass("missingValues", [-99.9, "n.d."]), 'pass missingValues: [-99.9, "n.d."]', "pass --missing-values -99.9,n.d."],
    [pass("where", { site: "A" }), 'pass where: { site: "A" }', "pass --where site=A"],
    [pass("delimiter", ";"), 'pass delimiter: ";"', "pass --delimiter ';'"],
    [notation("[start, end]", "start,end"), "[start, end]", "start,end"],
    [dated(DAYS, say`time ${moment(31)}`), "time 31 (2020-02-01)", "time 2020-02-01"],
    [dated(DAYS, pass("period", duration(2))), "pass period: 2", "pass --period 2d"],
    [joined([option("lag"), "this"], " or "), "option lag or this", "--lag or this"],
  ])("has words for code and for a shell: %s", (message, inCode, atShell) => {
    expect([String(message), asFlags(message)]).toEqual([inCode, atShell]);
  });

  it("leaves a user's text alone, however much it looks like an option", () => {
    const text = 'column option skip has ties: "mean"';
    expect(asFlags(say`${text}; ${pass("skip", 3)}`)).toBe(`${text}; pass --skip 3`);
  });

  it("keeps its parts in an error, in notes that are plain strings, and through a structured clone", () => {
    const message = pass("timeUnit", "d");
    const error = thrownBy(() =>
      naming("a.csv", () => {
        throw new ForcingsError("bad-data", message);
      }),
    );
    expect(asFlags(phraseOf(error))).toBe("a.csv: pass --time-unit d");
    const notes = notesOf([message]);
    expect(notes).toStrictEqual(['pass timeUnit: "d"']);
    expect(phrasesOf(notes).map(asFlags)).toEqual(["pass --time-unit d"]);
    expect(asFlags(new Message(structuredClone(message.parts)))).toBe("pass --time-unit d");
  });
});
