import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkNames, fortranNames } from "../../src/fortran/names.js";
import { forcingFunctions } from "../../src/index.js";
import { row, workshop } from "./workshop.js";

const { write } = workshop();

describe("fortranNames", () => {
  it("keeps what it can of a column's name", () => {
    const columns = ["temp", "Temp", "Température (°C)", "5", "θ", "forcings"];
    expect(fortranNames(columns)).toEqual(["temp", "Temp_2", "Temperature_C", "x5", "column", "forcings_2"]);
  });

  it("gives names that pass as a function's, whatever the columns", () => {
    const column = fc.oneof(fc.string({ unit: "binary" }), fc.constantFrom("a", "A", "a_2", "b".repeat(70)));
    const pass = (columns) => {
      expect(() => checkNames(fortranNames(columns))).not.toThrow();
    };
    fc.assert(fc.property(fc.array(column, { minLength: 1 }), pass), { seed: 1 });
  });
});

describe("checkNames", () => {
  it.each([false, true])("refuses the name of every module in the source, with embed: %s", (embed) => {
    const source = forcingFunctions([row("y", write("y.txt", "t y\n0 1\n1 2\n"), "y")], { embed });
    const modules = source.match(/(?<=^module )\w+/gm);
    expect(modules.filter((name) => !name.startsWith("forcings_"))).toEqual(["forcings"]);
    for (const name of modules) expect(() => checkNames([name])).toThrow("needs that name itself");
  });
});
