import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { beforeAll, describe, expect, it } from "vitest";
import { interpolateTable } from "../../../../src/index.js";
import { contentsOf, openSource } from "../../../../src/read/load.js";
import { workspace } from "../../../support/command.js";
import { describeWith } from "../../../support/tools.js";
import { cutsOf, load, loadColumns, loadNotes, loadRefusal, trySpoilt, writeWithPython } from "../support.js";

const { folder, path } = workspace();
const DAYS = { timeUnit: "d", origin: "start" };

describeWith(["netCDF4"], "NetCDF that netCDF4 wrote", () => {
  let judged;
  beforeAll(() => {
    judged = writeWithPython(new URL("write.py", import.meta.url), folder);
  });

  it.each(["NETCDF3_CLASSIC", "NETCDF3_64BIT_OFFSET", "NETCDF3_64BIT_DATA", "NETCDF4_CLASSIC", "NETCDF4"])(
    "has its types, packing and fill values in %s",
    async (kind) => expect(await loadColumns(path(`types-${kind}.nc`))).toEqual(judged[`types-${kind}.nc`]),
  );

  it("has the times that cftime gives, in each calendar and spelling of units", async () => {
    const names = Object.keys(judged).filter((name) => name.startsWith("time-"));
    expect(names).toHaveLength(15);
    for (const name of names) expect(await loadColumns(path(name)), name).toEqual(judged[name]);
  });

  it("tells of its calendar and units", async () => {
    expect((await load(path("time-2.nc"))).clock.calendar).toBe("noleap");
    expect(await loadNotes(path("types-NETCDF4.nc"))).toMatch(/units: packed in K\n.*valid range of "ranged"/);
  });

  it("takes the reading options", async () => {
    const columns = await loadColumns(path("types-NETCDF3_CLASSIC.nc"), { ...DAYS, missingValues: [12.64] });
    expect([columns.time, columns.single[0]]).toEqual([[0, 1, 2], NaN]);
    expect((await load(path("types-NETCDF4.nc"), { timeColumn: "big_endian" })).columns[0]).toEqual(
      Float64Array.of(1.5, 2.5, 3.5),
    );
    expect((await loadColumns(path("own-name.nc"), { calendar: "360_day" })).time[0]).toBe(30 * 360 * 864e5);
  });

  describe.each(["NETCDF3_CLASSIC", "NETCDF4"])("in %s", (kind) => {
    const [grid, stations] = [`grid-${kind}.nc`, `stations-${kind}.nc`];

    it("gives the nearest cell, wherever time stands among the dimensions", async () => {
      const { time, first, last, middle } = judged[grid];
      const options = { where: { lat: 47.12, lon: -80 } };
      expect(await loadColumns(path(grid), options)).toEqual({
        time,
        first: first.map((step) => step[2][3]),
        last: last[3][2],
        middle: middle[2].map((step) => step[3]),
      });
      expect(await loadNotes(path(grid), options)).toMatch(/lat 47.1, the nearest to 47.12\ntook lon 270/);
    });

    it("makes columns of the dimensions that are left", async () => {
      const columns = await loadColumns(path(grid));
      expect(Object.keys(columns)).toHaveLength(1 + 3 * 12);
      expect(columns["first_47.2_90"]).toEqual(judged[grid].first.map((step) => step[1][1]));
      expect(columns["last_180_47.3"]).toEqual(judged[grid].last[2][0]);
      expect(columns["middle_47.1_0"]).toEqual(judged[grid].middle[2].map((step) => step[0]));
    });

    it("picks a station by label or position, and a bare dimension by index", async () => {
      const flow = judged[stations].flow.map((step) => step[1][1]);
      for (const place of [{ station: "Zürich" }, { name: "Zürich" }, { lat: 47.2, lon: 8.7 }]) {
        expect((await loadColumns(path(stations), { where: { ...place, member: 1 } })).flow).toEqual(flow);
      }
      expect((await loadColumns(path(stations))).flow_Zürich_1).toEqual(flow);
    });

    it.each([
      [{ station: "Basel" }, /one of "Bern", "Zürich", "Chur"/],
      [{ member: 2 }, /an index from 0 to 1/],
      [{ depth: 2 }, /no dimension "depth".*"station"/],
      [{ lat: "north" }, /use a number/],
    ])("refuses where: %j", async (where, message) => {
      expect(await loadRefusal(path(stations), { where })).toMatch(message);
    });

    it("lists its dimensions and variables", async () => {
      const { dimensions, variables } = await contentsOf(await openSource(path(grid)));
      expect(dimensions).toContainEqual({ name: "lat", about: "3 values: 47.3 to 47.1" });
      expect(variables).toContainEqual({ name: "last", about: "(lon, lat, time)" });
    });

    it("is the same within gzip", async () => {
      expect(await load(gzipSync(readFileSync(path(grid))))).toEqual(await load(path(grid)));
    });

    it("is refused when cut, and throws only our own errors when spoilt", async () => {
      const bytes = readFileSync(path(grid));
      for (const cut of cutsOf(bytes, 30)) expect(await loadRefusal(cut)).toMatch(/NetCDF.* cut short or spoilt/);
      await trySpoilt(bytes, 60);
    });
  });

  it("is refused, and does not hang, when an object of a heap has lost its length", async () => {
    const bytes = readFileSync(path("stations-NETCDF4.nc"));
    const heap = bytes.indexOf("GCOL");
    expect(await loadRefusal(bytes.fill(0, heap + 16, heap + 80))).toMatch(/NetCDF-4 file is cut short or spoilt/);
  });

  it.each([
    ["start", "", {}, {}],
    ["end", ' and stamp: "end"', {}, { stamp: "end" }],
    ["middle", ' and, as the times lie within the intervals, timeColumn: "span"', { timeColumn: "span" }, {}],
  ])("names the options that keep sums which are stamped at the %s", async (place, advice, reading, fitting) => {
    const file = path(`stamped-${place}.nc`);
    expect((await load(file)).notes.filter((note) => note.includes("over intervals"))).toEqual([
      `the values of "temp" are means over intervals; to keep those, pass measured: "mean"${advice}`,
      `the values of "rain" are sums over intervals; to keep those, pass measured: "total"${advice}`,
    ]);
    const table = await load(file, { ...reading, timeUnit: "d", origin: "2000-01-01" });
    expect(table.names.slice(1)).toEqual(["rain", "temp", "cover"]);
    const rain = interpolateTable(table, { ...fitting, measured: "total" }).column("rain");
    expect([rain.integral(0, 31), rain.integral(31, 60), rain.integral(60, 91)]).toEqual([62, 29, 93]);
  });

  it.each([
    ["packed-clock", "06:00"],
    ["packed-zone", "04:30"],
    ["packed-stamp", "12:00"],
    ["bare-year", "00:00"],
    ["bare-zone", "06:00"],
  ])("reads the units of %s as UDUNITS does", async (name, clock) => {
    expect((await loadColumns(path(`${name}.nc`))).time[0]).toBe(Date.parse(`2000-01-01T${clock}Z`));
  });

  it.each(["months.nc", "timeless.nc", "own-months.nc"])(
    "takes the times of %s from the options that it advises",
    async (name) => {
      expect(await loadRefusal(path(name))).toMatch(/give the times with option timeStart/);
      const options = { ...DAYS, timeStart: "2000-01-01", timeStep: "1mo" };
      expect(await loadColumns(path(name), options)).toEqual({ time: [0, 31, 60], v: [5, 6, 7] });
    },
  );

  it("takes signs and valid ranges as CF says, and never makes a value of what was not written", async () => {
    expect(await loadColumns(path("signs.nc"), DAYS)).toEqual({
      time: [0, 1, 2],
      wide: [5, NaN, 15],
      unpacked: [5, 150, 15],
      by_range: [1, 20_000, NaN],
      by_limit: [1, 200, NaN],
      own_type: [1, 65_533, NaN],
      loose: [1, -3, 2],
      middle: [1, 32_769, 2],
      signed: [1, -2, -128],
      unfinished: [255, NaN, NaN],
    });
    expect(await loadNotes(path("signs.nc"))).toMatch(/unfinished in °C.*never written.*missingValues: \[255\]/s);
  });

  it("seeks a name in the nearest group", async () => {
    const [file, options] = [path("groups.nc"), { timeUnit: "d", origin: "2000-01-01", where: { lat: 19 } }];
    expect(await loadColumns(file, options)).toEqual({ "a/time": [0.5, 1.5], "a/deep/v": [2, 4] });
    expect(await loadNotes(file)).toMatch(/"a\/deep\/v" are means.*timeColumn: "a\/span"/);
    expect(await loadColumns(file, { ...options, timeColumn: "b/span" })).toEqual({
      "b/span": [0, 1],
      "b/deep/v": [102, 104],
    });
    expect((await loadColumns(path("ragged-group.nc"), { where: { station: "B" } }))["g/v"]).toEqual([10, 20, 30]);
    expect((await loadColumns(path("ragged-group.nc"), { pivot: "station" })).A).toEqual([1, 2, NaN]);
  });

  it("keeps the letters of labels that are stored byte by byte", async () => {
    expect((await load(path("labels.nc"))).names).toEqual(["time", "flow_Łódź", "flow_Zürich"]);
  });

  it.each(["end-to-end.nc", "mixed.nc"])("tells apart the stations that share the rows of %s", async (name) => {
    const where = { station: "B" };
    expect(await loadColumns(path(name), { ...DAYS, where })).toEqual({ time: [0, 1, 2], v: [10, 20, 30] });
    expect((await loadColumns(path(name), { pivot: "station" })).A).toEqual([1, 2, NaN]);
  });

  it.each(["NETCDF3_64BIT_OFFSET", "NETCDF4"])("gives one cell of 5 GB in %s, but not all", async (kind) => {
    const large = path(`large-${kind}.nc`);
    expect((await loadColumns(large, { where: { y: 19_999, x: 19_998 } })).rain).toEqual([7, 8, 9]);
    expect(await loadRefusal(large)).toMatch(/^too-large: .*y 20000 × x 20000.*where: { y: 10000, x: 10000 }/);
  });

  it.each([
    ["julian.nc", {}, /NetCDF file has the calendar "julian".*convert it/],
    ["all_leap.nc", { calendar: "standard" }, /calendar "all_leap".*convert it/],
    ["own-name.nc", {}, /calendar "360".*set option calendar/],
    ["time-2.nc", { calendar: "360_day" }, /calendar "noleap"; leave out option calendar/],
    ["months.nc", {}, /"months since 2000-01-01", whose step has no fixed length/],
    ["year-last.nc", {}, /"days since 01-01-1900", whose date is not one of its calendar/],
    ["three-digits.nc", {}, /whose date is not one of its calendar/],
    ["own-months.nc", { calendar: "noleap" }, /month_lengths/],
    ["timeless.nc", {}, /NetCDF file has no time axis.*timeColumn to one of "time", "v"/],
  ])("refuses %s with %j", async (name, options, message) => {
    expect(await loadRefusal(path(name), options)).toMatch(message);
  });
});
