import { describe, expect, it } from "vitest";
import { rowFromText } from "../../src/cli/row-text.js";

describe("rowFromText", () => {
  it("converts cells as R writes them, and leaves out the empty ones", () => {
    const cells = { "": "1", name: "NA", file: "1", column: "5", mode: "-1", default: "FALSE", period: "NA", ties: "" };
    expect(rowFromText(cells)).toEqual({ name: "NA", file: "1", column: "5", mode: -1, default: false });
  });

  it("parts lists at commas, and leaves as text what does not convert", () => {
    const cells = { outside: "0, hold", timeColumn: "year,month", missingValues: "-99", mode: "linear" };
    const lists = { outside: [0, "hold"], timeColumn: ["year", "month"], missingValues: [-99] };
    expect(rowFromText(cells)).toEqual({ ...lists, mode: "linear" });
  });
});
