import { execFileSync } from "node:child_process";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readTable } from "../../../../src/read/read.js";
import { describeWith } from "../../../support/tools.js";
import { refusalOf } from "../../support.js";
import { loadColumns } from "../support.js";

const DATES = ["2024-01-01", "2024-01-02", "2024-01-03"];
const time = DATES.map(Date.parse);
const v = [4.5, -1, 7];
const rows = (make) => DATES.map((date, i) => make(date, v[i], i));
const keyed = (make) => Object.fromEntries(rows(make));
const lines = (values) => values.map((value) => JSON.stringify(value)).join("\n");

function read(content, options) {
  const { names, columns } = readTable(content, options);
  return names.map((name, i) => [name, [...columns[i]]]);
}
const notesOf = (content, options) => readTable(content, options).notes.join("\n");

describe("a table in JSON", () => {
  it.each([
    ["records", rows((time, v) => ({ v, time })), "time v"],
    ["a record of lists", { v, time: DATES }, "time v"],
    ["rows under names", [["time", "v"], ...rows((date, value) => [date, value])], "time v"],
    ["rows with no names", rows((date, value) => [date, value]), "V1 V2"],
    [
      "rows beside names",
      { columnNames: ["day", "v"], columnUnits: ["UTC", "m"], rows: rows((a, b) => [a, b]) },
      "day v",
    ],
    ["rows beside a line of names", [{ columns: "day,v", data: rows((a, b) => [a, b]) }], "day v"],
    ["nested records", { list: rows((date, temp) => ({ date, main: { temp, sky: "clear" } })) }, "date main.temp"],
    ["numbers as strings", rows((t, value) => ({ t, v: ` ${value}` })), "t v"],
    [
      "values under dates",
      { parameter: { T2M: keyed((date, value) => [date.replaceAll("-", ""), value]) } },
      "time T2M",
    ],
    ["records under dates", { daily: keyed((date, open) => [date, { open }]) }, "time open"],
    ["records under any keys", keyed((at, v, i) => [`-N${"abc"[i]}`, { at, v }]), "at v"],
    ["lists at several depths", { stamps: DATES, result: [{ quote: { open: v } }] }, "stamps result.0.quote.open"],
    ["lists with labels", { labels: DATES, sets: [{ label: "rain", data: v }] }, "labels sets.rain.data"],
  ])("may be %s, as text or parsed", (_, value, names) => {
    const [first, second] = names.split(" ");
    for (const content of [value, JSON.stringify(value), `\ufeff\r\n${JSON.stringify(value, null, "\t")}\r\n`]) {
      expect(read(content)).toEqual([
        [first, time],
        [second, v],
      ]);
    }
  });

  it("may be JSON Lines, of records or of rows, in an archive too", async () => {
    const records = lines(rows((time, v) => ({ time, v })));
    for (const text of [
      records,
      `${records.replaceAll("\n", "\r\n\r\n")}\n`,
      lines([["time", "v"], ...rows((a, b) => [a, b])]),
    ]) {
      expect(await loadColumns(gzipSync(text))).toEqual({ time, v });
    }
    expect(read('{"t": 0, "v": 1}\n')).toEqual([
      ["t", [0]],
      ["v", [1]],
    ]);
  });

  it.each([
    ["// exported\n", ""],
    ["/* by\nhand */ ", "\n"],
    ["# station 7\n", "\n"],
    ["```json\n", "\n```\n"],
  ])("may stand between %j and %j", (before, after) => {
    const records = rows((time, v) => ({ time, v }));
    for (const text of [JSON.stringify(records, null, 1), lines(records)])
      expect(read(before + text + after)[1]).toEqual(["v", v]);
  });

  it("gives every number's bits, in each of the three shapes", () => {
    const number = fc.option(fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0));
    const property = fc.property(fc.array(number, { maxLength: 30 }), (rest) => {
      const y = [1.5, ...rest];
      const t = [...y.keys()];
      for (const value of [{ t, y }, t.map((i) => ({ t: i, y: y[i] })), [["t", "y"], ...t.map((i) => [i, y[i]])]]) {
        expect(read(JSON.stringify(value))).toEqual([
          ["t", t],
          ["y", y.map((each) => each ?? NaN)],
        ]);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it("has NaN for null, for an absent field or record, and for Python's NaN", () => {
    const text =
      '[{"t": 0, "a": null, "b": {"c": 1}, "s": "NaN ] {"}, {"t": 1, "a": NaN, "b": null}, {"t": 2, "a": -Infinity}]';
    expect(read(text)).toEqual([
      ["t", [0, 1, 2]],
      ["a", [NaN, NaN, -Infinity]],
      ["b.c", [1, NaN, NaN]],
    ]);
  });

  it("does not take a first row of numbers and nulls for names", () => {
    expect(
      read(
        [
          [null, 10],
          [2, 20],
          [1, 30],
        ],
        { timeColumn: "V2" },
      ),
    ).toEqual([
      ["V2", [10, 20, 30]],
      ["V1", [NaN, 2, 1]],
    ]);
  });

  it("follows records in a list by their names, whatever their order", () => {
    const [air, wind] = [
      { id: "air", value: 1 },
      { id: "wind", value: 9 },
    ];
    const table = read([
      { t: 0, obs: [air, wind] },
      { t: 1, obs: [wind, air] },
      { t: 2, obs: [wind] },
    ]);
    expect(table.slice(1)).toEqual([
      ["obs.air.value", [1, 1, NaN]],
      ["obs.wind.value", [9, 9, 9]],
    ]);
  });

  it("finds a time in numbers, or in parts, wherever it stands", () => {
    expect(read(rows((date, v) => ({ v, ts: Date.parse(date) })))[0]).toEqual(["ts", time]);
    expect(read(rows((_, v, i) => ({ v, year: 2024, month: 1, day: i + 1 })))).toEqual([
      ["year", time],
      ["v", v],
    ]);
    expect(read(rows((date, v) => ({ v, date, time: "06:00" })))[0][1]).toEqual(time.map((day) => day + 6 * 36e5));
  });

  it("takes the options of a text file", () => {
    const long = ["A", "B"].flatMap((site, k) => rows((date, value) => ({ date, site, v: k ? -999 : value })));
    expect(read(long, { pivot: "site", missingValues: [-999], timeUnit: "d", origin: "start" })).toEqual([
      ["date", [0, 1, 2]],
      ["A", v],
      ["B", [NaN, NaN, NaN]],
    ]);
    expect(read(JSON.stringify(v), { timeStart: DATES[0], timeStep: "1d" })).toEqual([
      ["time", time],
      ["value", v],
    ]);
  });

  it("may hold typed arrays and Dates, and is left as it was", () => {
    const value = Object.freeze({ time: Object.freeze(time.map((day) => new Date(day))), v: Float64Array.from(v) });
    const table = readTable(value, { missingValues: [7] });
    expect([[...table.columns[0]], [...table.columns[1]], [...value.v]]).toEqual([time, [4.5, -1, NaN], v]);
  });

  it("keeps __proto__ and its like as names", () => {
    const records = '[{"t": 0, "__proto__": 1, "constructor": {"__proto__": 2}}, {"t": 1}]';
    expect(read(records).slice(1)).toEqual([
      ["__proto__", [1, NaN]],
      ["constructor.__proto__", [2, NaN]],
    ]);
    const held = '{"__proto__": {"t": [0, 1], "__proto__": [2, 3]}}';
    expect(read(held, { path: "__proto__" })[1]).toEqual(["__proto__", [2, 3]]);
    expect(refusalOf(held, { path: "constructor" })).toMatch(/nothing at "constructor"/);
  });

  it("is not a text file that starts with a bracket", () => {
    expect(read("[s],[mm]\n0,1\n1,2\n")[1][1]).toEqual([1, 2]);
    expect(read('{"logger": 7}\nt,v\n0,1\n1,2\n', { skip: 1 })[1]).toEqual(["v", [1, 2]]);
    expect(notesOf("t,v\n0,1\n1,2\n", { path: "a" })).toMatch(/not JSON, so option path does not apply/);
  });
});

describe("option path", () => {
  const answer = {
    timezone: "Europe/Berlin",
    hourly: { time: DATES, v, w: v },
    "v1.0": [
      {
        daily: [
          { time: DATES[0], rain: 1 },
          { time: DATES[1], rain: 2 },
        ],
      },
    ],
  };

  it("is by default the table with most cells, and a note names the others", () => {
    expect(notesOf(answer)).toMatch(
      /read the table at "hourly"; for another, set option path to one of "v1.0.0.daily"\n/,
    );
    expect(notesOf(answer)).toMatch(/"timezone" as "Europe\/Berlin".*set option timeZone/);
  });

  it("leads to a table, or to what holds one, through keys with dots", () => {
    for (const path of ["v1.0.0.daily", "v1.0"]) expect(read(answer, { path })[1]).toEqual(["rain", [1, 2]]);
  });

  it.each([
    ["hourly.snow", /^bad-option: .*nothing at "hourly.snow"; set option path to one of "hourly", "v1.0.0.daily"/],
    ["timezone", /no table at "timezone"; set option path/],
    [5, /option path is 5/],
  ])("is refused as %j", (path, message) => expect(refusalOf(answer, { path })).toMatch(message));
});

describe("JSON is refused", () => {
  const ring = [{ t: 0 }];
  ring[0].next = ring;

  it.each([
    ["with a service's own error", '{"error": true, "reason": "bad latitude"}', /no table.*"reason" is "bad latitude"/],
    ["with no rows", '{"data": []}', /no table/],
    ["with lists of two lengths", { t: [0, 1, 2], v: [1, 2] }, /"v" has 2 values and "t" has 3/],
    ["with a short row", { columns: ["t", "v"], data: [[0, 1], [1]] }, /row 2 has 1 cell for 2 names/],
    [
      "with a word among numbers",
      { a: [1, 2, "x", 4].map((v, t) => ({ t, v })) },
      /table at "a": line 3, column "v": "x"/,
    ],
    ["where it is cut short", '{"t": 0}\n{"t": 1}\n{"t', /starts on line 3 does not end/],
    ["where it is broken", '{"t": 0}\n{"t": 1,\n"v" 2}', /broken on line 3/],
    ["with text after it", '{"logger": 7}\nt,v\n0,1\n', /line 2 has "t" outside the JSON.*option skip/],
    ["within a script", 'var data = [{"t": 0, "v": 1}];', /line 1 has "v" outside the JSON; remove it/],
    ["past 100 levels", "[".repeat(101), /^too-large: .*limit of 100 levels/],
    ["where it holds itself", ring, /^too-large: .*limit of 100 levels/],
    [
      "where each record has fields of its own",
      Array.from({ length: 8000 }, (_, t) => ({ t, [`v${t}`]: 1 })),
      /^too-large: .*absent fields/,
    ],
  ])("%s", (_, content, message) => expect(refusalOf(content)).toMatch(message));

  it("past its limits on size, before it is parsed", () => {
    expect(refusalOf(`[[${" ".repeat(1e8)}`)).toMatch(/^too-large: .*limit of 100 MB/);
    expect(refusalOf(`[${"[]".repeat(1e7)}`)).toMatch(/^too-large: .*10000000 lists and records/);
  });
});

describeWith(["pandas"], "JSON that pandas wrote", () => {
  it("is the frame's table in every orient that has its index", () => {
    const frame = `pandas.DataFrame({"v": ${JSON.stringify(v)}, "w": [1, None, 3]}, pandas.to_datetime(${JSON.stringify(DATES)}))`;
    const script = `import pandas\nfor orient in "columns index split table".split(): print(${frame}.to_json(orient=orient, date_format="iso"))`;
    const texts = execFileSync("/usr/bin/python3", ["-c", script], { encoding: "utf8" }).trim().split("\n");
    expect(texts.map((text) => read(text).map(([, values]) => values))).toEqual(Array(4).fill([time, v, [1, NaN, 3]]));
  });
});

describe("records with several dates", () => {
  const at = (clock) => DATES.map((date) => Date.parse(`${date}T${clock}Z`));

  it.each([
    ["time", (date, v) => ({ sunrise: `${date}T08:10`, time: date, v }), time],
    ["dateTime", (date, v) => ({ date, dateTime: `${date}T06:15Z`, v }), at("06:15")],
    ["start", (date, v) => ({ start: `${date}T03:00`, date: DATES[+(v > 5)], v }), at("03:00")],
    ["date", (date, v, i) => ({ date, timestamp: `2024-02-01T00:0${i}`, v }), time],
  ])("have their time in %s, and a note on the others", (name, make, times) => {
    expect(read(rows(make))).toEqual([
      [name, times],
      ["v", v],
    ]);
    expect(notesOf(rows(make))).toContain("timeColumn chooses among the columns of dates");
  });
});

it("values under the names of months are laid on a year", () => {
  const months = "JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC ANN".split(" ");
  const answer = { place: [8, 47, 400], rain: Object.fromEntries(months.map((month, i) => [month, i])) };
  const numbers = [...Array(12).keys()];
  expect(refusalOf(answer)).toContain("option year");
  expect(read(answer, { year: 2021, missingValues: ["ANN"] })).toEqual([
    ["time", numbers.map((month) => Date.UTC(2021, month))],
    ["rain", numbers],
  ]);
});

describe("JSON-stat", () => {
  const shape = { id: ["unit", "period", "area"], size: [1, 3, 2], role: { time: ["period"] } };
  const dimension = {
    unit: { category: { label: { T: "tonnes" } } },
    period: { category: { index: ["2001", "2002", "2003"] } },
    // JavaScript lists such keys in rising order, whatever their places.
    area: { category: { index: { 20: 0, 10: 1 } } },
  };
  const value = [1, 2, 3, null, 5, 6];

  it.each([
    ["a list of values", { ...shape, dimension, value }],
    ["values under their places", { ...shape, dimension, value: { 0: 1, 1: 2, 2: 3, 4: 5, 5: 6 } }],
    ["version 1", { dataset: { dimension: { ...dimension, ...shape }, value } }],
  ])("gives each value its time and key: %s", (_, answer) => {
    expect(notesOf(answer)).toContain('pivot: "area"');
    expect(Object.fromEntries(read(answer, { pivot: "area" }))).toEqual({
      period: [2001, 2002, 2003],
      20: [1, 3, 5],
      10: [2, NaN, 6],
    });
  });

  it("is refused if its parts do not fit its size", () => {
    expect(refusalOf({ ...shape, dimension, value: value.slice(1) })).toContain('"value" does not fit');
    expect(refusalOf({ ...shape, size: [1, 2, 3], dimension, value })).toContain('"period" does not fit');
  });
});
