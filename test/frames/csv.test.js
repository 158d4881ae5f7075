import fc from "fast-check";
import { columnsOf, dateOf, interpolateTable, readTable, timeOf, writeTable } from "forcings";
import { describe, expect, it } from "vitest";

const DAYS = { unit: "d", origin: Date.UTC(2012, 0, 1) };
const plain = ({ columns }) => columns.map((column) => [...column]);

describe("writeTable", () => {
  it.each([
    ["columns", { t: [0, 0.5], y: [1e21, null] }, "t,y\n0,1e+21\n0.5,NA\n"],
    ["records, with their text", [{ t: 0, y: 1, kind: "=a,b" }, { t: 1 }], `t,y,kind\n0,1,"'=a,b"\n1,NA,NA\n`],
    ["a matrix", [[0, Infinity]], "V1,V2\n0,Inf\n"],
    ["layers", { time: [0], S: [[1, 2]] }, "time,S[0],S[1]\n0,1,2\n"],
    ["Date objects", { time: [new Date(0)], y: [1] }, "time,y\n1970-01-01,1\n"],
    ["names that stay text", { "=t": [0], "@y": [1], "-5": [2], 'a"b': [3] }, `'=t,'@y,-5,"a""b"\n0,1,2,3\n`],
  ])("writes %s", (_, frame, text) => {
    expect(writeTable(frame)).toBe(text);
  });

  it("writes dates on the clock of the option or of the frame, and numbers for a null clock", () => {
    const text = "time,y\n2012-01-01T00:00:00Z,1\n2012-02-01T06:00:00Z,2\n";
    expect(writeTable({ time: [0, 31.25], y: [1, 2] }, { clock: DAYS })).toBe(text);
    const table = readTable(text, { timeUnit: "d", origin: "start" });
    expect(writeTable(table)).toBe(text);
    expect(writeTable(table, { clock: null })).toBe("time,y\n0,1\n31.25,2\n");
  });

  it.each([
    [{ t: [0, NaN], y: [1, 2] }, {}, /index 1 of column "t" is NaN; give every row a finite time/],
    [{ t: [0], y: [{}] }, {}, /index 0 of column "y" is an object/],
    [{ t: [0, 1], y: [[1, 2], [3]] }, {}, /index 1 of column "y".*2 entries/],
    [{ t: [1.3e12], y: [1] }, { clock: DAYS }, /has no date on a clock of d since 2012-01-01/],
    [{ t: [0], y: [1] }, { clock: "d" }, /option clock is "d".*table\.clock/],
  ])("refuses %j with %j", (frame, options, message) => {
    expect(() => writeTable(frame, options)).toThrow(message);
  });

  const times = fc.uniqueArray(fc.double({ noNaN: true, min: -1e300, max: 1e300 }), { minLength: 1, maxLength: 8 });
  const whole = fc.uniqueArray(fc.integer({ min: -5000, max: 30_000_000 }), { minLength: 1, maxLength: 8 });
  const value = fc.oneof(fc.double(), fc.integer({ min: -9999, max: 9999 }), fc.constantFrom(NaN, -9999, 1, 12, 2020));
  const name = fc.oneof(
    fc.constantFrom("rain", "a b", "Temp, °C", "x;y", "5", "-0.5", 'say "no"', "#n", "day", "year"),
  );
  const frames = (timeList) =>
    fc.tuple(timeList, fc.uniqueArray(name, { minLength: 1, maxLength: 4 })).chain(([time, names]) =>
      fc
        .tuple(...names.map(() => fc.array(value, { minLength: time.length, maxLength: time.length })))
        .map((values) => ({
          names: ["time", ...names],
          columns: [time.sort((a, b) => a - b), ...values].map((column) => Float64Array.from(column)),
        })),
    );

  it("round-trips any frame of numbers", () => {
    fc.assert(
      fc.property(frames(fc.oneof(times, whole)), (frame) => {
        const back = readTable(writeTable(frame));
        expect([back.names, plain(back)]).toEqual([frame.names, plain(frame)]);
      }),
      { seed: 22, numRuns: 1500 },
    );
  });

  it("round-trips dates in any unit, zone and calendar", () => {
    const clocks = fc.record({
      timeUnit: fc.constantFrom("ms", "s", "min"),
      timeZone: fc.constantFrom(undefined, "Europe/Berlin", "-03:30"),
      calendar: fc.constantFrom(undefined, "noleap", "360_day"),
    });
    fc.assert(
      fc.property(frames(whole), clocks, (frame, given) => {
        const options = { ...given, origin: "2001-02-03" };
        const { clock } = readTable("date,y\n2020-01-01,1\n", options);
        expect(plain(readTable(writeTable(frame, { clock }), options))).toEqual(plain(frame));
      }),
      { seed: 22, numRuns: 300 },
    );
  });
});

describe("columnsOf", () => {
  it("gives any frame's columns by name", () => {
    const expected = { t: Float64Array.of(0, 1), y: Float64Array.of(5, NaN) };
    expect(columnsOf(readTable("t,y\n0,5\n1,NA\n"))).toEqual(expected);
    expect(columnsOf({ t: [0, 1], y: [5, null] })).toEqual(expected);
    expect(columnsOf([{ t: 0, y: 5, kind: "dry" }, { t: 1 }])).toEqual({ ...expected, kind: ["dry", null] });
    expect(columnsOf([[0, 5]])).toEqual({ V1: Float64Array.of(0), V2: Float64Array.of(5) });
  });

  it("keeps __proto__ as a name, and refuses to drop a column", () => {
    expect(Object.keys(columnsOf({ names: ["t", "__proto__"], columns: [[0], [1]] }))).toEqual(["t", "__proto__"]);
    expect(() => columnsOf({ names: ["t", "y", "y"], columns: [[0], [1], [2]] })).toThrow(/two columns named "y"/);
  });
});

describe("dateOf", () => {
  it.each([
    [DAYS, 31.25, "2012-02-01T06:00:00Z"],
    [DAYS, 31, "2012-02-01"],
    [{ unit: "d", origin: 0 }, 0.1 + 0.2, "1970-01-01T07:12:00Z"],
    [{ ...DAYS, timeZone: "Europe/Berlin" }, 182, "2012-07-01T02:00:00+02:00"],
    [{ unit: "d", origin: 0, calendar: "360_day" }, 59, "1970-02-30"],
  ])("on %j writes %d as %s, which timeOf reads back", (clock, time, date) => {
    expect(dateOf({ clock }, time)).toBe(date);
    expect(timeOf({ clock }, date)).toBeCloseTo(time, 12);
  });

  it("takes anything that has a clock", () => {
    const met = interpolateTable(readTable("date,y\n2012-01-01,1\n2012-01-09,2\n", { timeUnit: "d", origin: "start" }));
    expect([dateOf(met, 2), timeOf(met.column("y"), "2012-01-03")]).toEqual(["2012-01-03", 2]);
  });

  it.each([
    [{ clock: null }, 1, /numbers and not dates/],
    [[1], 1, /no clock/],
    [{ clock: DAYS }, "1", /pass a time as a number/],
    [{ clock: DAYS }, NaN, /has no date/],
  ])("refuses %j at %s", (owner, time, message) => {
    expect(() => dateOf(owner, time)).toThrow(message);
  });
});
