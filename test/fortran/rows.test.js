import { describe, expect, it } from "vitest";
import { generateFortranAsync } from "../../src/fortran/forcing-functions.js";
import { dopri, forcingFunctions, loadForcings, rk4, sim } from "../../src/index.js";
import { row, workshop } from "./workshop.js";

const { write, path } = workshop();
const file = write("meteo.txt", "time temp rain\n0 60 1\n10 64 NA\n20 70 3\n");
const good = row("temp", file, "temp");

function refusal(message, code = expect.any(String)) {
  return expect.objectContaining({ name: "ForcingsError", code, message: expect.stringMatching(message) });
}

describe.each([
  ["forcingFunctions", (rows) => forcingFunctions(rows)],
  ["forcingFunctions with embed", (rows) => forcingFunctions(rows, { embed: true })],
  ["loadForcings", loadForcings],
])("%s", (_, use) => {
  it.each([
    ...["name", "file", "column", "mode", "default"].map((field) => [{ [field]: undefined }, `${field} is missing`]),
    ...["2x", "_x", "a-b", "é", "a b", "x; stop"].map((name) => [{ name }, "start it with a letter"]),
    ...["forcings", "Forcings_Init", "forcings_store"].map((name) => [{ name }, "needs that name itself"]),
    ...[1.5, "1", NaN, true].map((mode) => [{ mode }, "mode is .*an integer"]),
    [{ name: "x".repeat(64) }, "from 64 to 63"],
    [{ name: "TEMP" }, 'row 1 has "temp" and Fortran ignores case'],
    [{ default: "FALSE" }, 'default is "FALSE"'],
    [{ file: "a\nb" }, "control characters"],
    [{ column: "a\0" }, "control characters"],
    [{ column: "" }, 'column is ""'],
    [{ outsde: "hold" }, 'no field "outsde"'],
    [{ outside: "wrap" }, 'option outside is "wrap"'],
    [{ period: -1 }, "option period is -1"],
    [{ method: "cubic" }, 'option method is "cubic"'],
    [{ measured: "total" }, "mode -1 joins readings.*leave mode out"],
    [{ timeUnit: "week" }, 'option timeUnit is "week"'],
  ])("refuses a row with %o, and names the row", (fields, message) => {
    expect(() => use([good, { ...good, name: "rain", ...fields }])).toThrow(refusal(`^row 2\\b.*${message}`));
  });

  it.each([
    [[], "no rows"],
    [null, "the rows are null"],
    [[good, 7], "row 2: the row is 7"],
    [{ ...good, name: ["a", "b"], mode: [1] }, '"mode" has 1 entries, but there are 2 names'],
  ])("refuses the rows %j", (rows, message) => {
    expect(() => use(rows)).toThrow(refusal(message));
  });
});

describe("forcingFunctions", () => {
  it("takes an object of columns as it takes records", () => {
    const columns = {
      name: ["a", "b"],
      file,
      column: "temp",
      mode: Int8Array.of(0, 1),
      default: false,
      period: [null, 30],
    };
    const records = [row("a", file, "temp", { mode: 0 }), row("b", file, "temp", { mode: 1, period: 30 })];
    expect(forcingFunctions(columns)).toBe(forcingFunctions(records));
  });

  it("lets method replace mode", () => {
    const source = forcingFunctions([{ ...good, mode: 0 }]);
    expect(forcingFunctions([{ ...good, method: "next" }])).toBe(source);
    expect(forcingFunctions([{ ...good, mode: undefined, method: "next" }])).toBe(source);
  });

  it.each([
    { method: "pchip" },
    { measured: "total", mode: 1 },
    { limits: [0, 1] },
    { angle: 360 },
    { lag: 1 },
    { ties: "mean" },
    { timeUnit: "d" },
    { file: "blank " },
  ])("needs embed for %o", (more) => {
    expect(() => forcingFunctions([{ ...good, ...more }])).toThrow(
      refusal(/^row 1 \("temp"\).*embed: true/, "bad-option"),
    );
  });

  it.each([{ embedd: true }, { embed: "yes" }, { handlers: 1 }])("refuses the options %o", (options) => {
    expect(() => forcingFunctions([good], options)).toThrow(refusal(Object.keys(options)[0], "bad-option"));
  });

  it("opens a file only to embed it", () => {
    const rows = [{ ...good, file: "absent.txt" }];
    expect(forcingFunctions(rows)).toContain("'absent.txt'");
    expect(() => forcingFunctions(rows, { embed: true })).toThrow(refusal(/^row 1 .*absent.txt/, "bad-file"));
  });

  it("tells what looks wrong in an embedded curve", async () => {
    const noon = write("noon.csv", "time,y\n2020-01-01 12:00,1\n2020-01-02 12:00,2\n");
    const { notes } = await generateFortranAsync([row("y", noon, "y", { mode: 1, measured: "mean" })], { embed: true });
    expect(notes.join()).toMatch(/stamped at noon.*interval: "day"/);
  });

  it("tells how embedded dates count, and keeps a file's text within comments", async () => {
    const dated = write("dated.csv", `date;y;site\n2020-01-01;1,5;é${"\\".repeat(200)}\n2020-01-03;2,5;b\n`);
    const { source, notes } = await generateFortranAsync([row("y", dated, "y", { timeUnit: "d", origin: "start" })], {
      embed: true,
    });
    expect(notes).toContain(`${dated}: Time counts in d since 2020-01-01T00:00:00.000Z.`);
    expect(source).toMatch(/^ *! left out column "site"/m);
    expect(source).not.toMatch(/^.{133}|[^\n -~]|\\/m);
  });
});

describe("loadForcings", () => {
  it("gives one function for each row, by its mode", () => {
    const functions = loadForcings([0, 1, 2].map((mode) => row(`mode${mode}`, file, "temp", { mode })));
    expect(Object.entries(functions).map(([name, f]) => `${name} ${f(5)}`)).toEqual([
      "mode0 64",
      "mode1 60",
      "mode2 62",
    ]);
  });

  it("bridges a missing value, and names the column and the file for a time outside", () => {
    const { rain } = loadForcings([row("rain", file, "rain")]);
    expect(rain(10)).toBe(2);
    expect(() => rain(21)).toThrow(refusal(/time 21 .* 20, of column "rain" of file ".*meteo.txt"/, "out-of-range"));
  });

  it.each([true, false])("lets no solver step over a pulse, with default %s", (hasDefault) => {
    const pulse = write("pulse.txt", "t r\n0 0\n50 8\n50.25 0\n100 0\n");
    const inputs = loadForcings([row("r", pulse, "r", { mode: 1, default: hasDefault })]);
    for (const solver of [rk4, dopri]) {
      const { out } = sim({ main: (t) => inputs.r(t, NaN), init: 0, inputs, times: [0, 100], solver });
      expect(out.V1[1]).toBeCloseTo(2, 12);
    }
  });

  it("returns z unless it is NaN or left out, and then needs no data", () => {
    const { temp, absent } = loadForcings([
      { ...good, default: true },
      row("absent", path("no"), "y", { default: true }),
    ]);
    expect([temp(99, 0), temp(5, NaN), temp(5), absent(5, 1)]).toEqual([0, 62, 62, 1]);
    expect(() => absent(5, NaN)).toThrow(refusal(/row 2 \("absent"\)/, "bad-file"));
    expect(() => temp(5, "1")).toThrow(refusal('z of forcing "temp"'));
  });

  it("reads one file in two ways where the rows' options differ", () => {
    const dated = write("days.csv", "date,y\n2020-01-01,0\n2020-01-03,48\n");
    const { d, h } = loadForcings(["d", "h"].map((unit) => row(unit, dated, "y", { timeUnit: unit, origin: "start" })));
    expect([d(1), h(1)]).toEqual([24, 1]);
  });

  it("lists the columns where the wanted one is absent", () => {
    expect(() => loadForcings([row("y", file, "time")])).toThrow(refusal(/column "time".*use one of "temp", "rain"/));
  });
});
