import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { beforeAll, describe, expect, it } from "vitest";
import { dateOf, ForcingsError, interpolateGrid, loadGrid } from "../../../../src/index.js";
import { readSubset } from "../../../../src/read/formats/netcdf/subset.js";
import { workspace } from "../../../support/command.js";
import { describeWith } from "../../../support/tools.js";
import { writeWithPython } from "../support.js";

const { folder, path } = workspace();
const load = (name, options) => loadGrid(path(name), options);
/** As entries, since the order of the axes matters. */
const plain = ({ axes, values }) => [Object.entries(axes).map(([name, axis]) => [name, [...axis]]), [...values]];

describeWith(["xarray", "netCDF4"], "a grid that xarray wrote", () => {
  let judged;
  beforeAll(() => {
    judged = writeWithPython(new URL("write-grids.py", import.meta.url), folder);
  });

  describe.each(["ocean-NETCDF3_CLASSIC.nc", "ocean-NETCDF4.nc"])("as %s", (name) => {
    it.each([
      ["whole", undefined],
      ["level", { depth: 6 }],
      ["moment", { time: "2020-02-28 01:00" }],
      ["part", { lat: [47.1, 47.3], time: ["2020-02-28", new Date("2020-02-29")], lon: [40, 140] }],
      ["seam", { lon: [-90, 50] }],
    ])("has xarray's axes and values for the %s", async (part, where) => {
      expect(plain(await load(name, { where }))).toEqual(plain(judged[name][part]));
    });
  });

  it("interpolates as xarray does", async () => {
    const { points, values } = judged["wind.nc"];
    const wind = interpolateGrid(await load("wind.nc", { timeUnit: "h", origin: "start" }));
    expect([...wind.evaluate(points)]).toEqual(values.map((value) => expect.closeTo(value, 9)));
  });

  it("tells its units, what it took, and that the longitude goes round", async () => {
    const { notes } = await load("ocean-NETCDF4.nc", { where: { depth: 6, lat: [47.15, 50] } });
    expect(notes.join("\n")).toMatch(
      /depth 5, the nearest to 6\ntook lat from 47.4 to 47.2\n.*"lon".*period: 360.*\nunits: v in K/,
    );
    expect((await load("wind.nc", { where: { lon: [0, 300] } })).notes.join()).not.toContain("period");
  });

  it.each([
    ["greenwich.nc", [-20, -10, 0, 10]],
    ["date-line.nc", [160, 170, 180, 190]],
    ["westward.nc", [10, 0, -10, -20]],
  ])("has no jump in the longitudes of %s", async (name, lon) => expect([...(await load(name)).axes.lon]).toEqual(lon));

  it("counts time as a table does", async () => {
    const days = await load("wind.nc", { timeUnit: "d", origin: "2020-02-28", where: { time: [0, 1] } });
    expect([[...days.axes.time], dateOf(days, 1)]).toEqual([[0, 0.5, 1], "2020-02-29"]);
    const late = await load("wind.nc", {
      timeUnit: "h",
      origin: "start",
      where: { time: ["2020-02-29", "2021-01-01"] },
    });
    expect([[...late.axes.time], dateOf(late, 0)]).toEqual([[0, 12], "2020-02-29"]);
    const model = await load("360.nc", { timeUnit: "d", origin: "2001-03-01" });
    expect([Object.keys(model.axes), [...model.axes.time], model.clock.calendar]).toEqual([
      ["time", "x"],
      [-2, -1, 0],
      "360_day",
    ]);
    const stepped = await load("plain.nc", {
      timeStart: "2000-01-01",
      timeStep: "1mo",
      timeUnit: "d",
      origin: "start",
    });
    expect([...stepped.axes.time]).toEqual([0, 31]);
    expect((await load("wind.nc", { where: { time: 0 } })).clock).toBeNull();
  });

  it("drops the values of the days that another clock lacks", async () => {
    const [whole, noleap] = [
      await load("wind.nc"),
      await load("wind.nc", { clock: { unit: "d", origin: 0, calendar: "noleap" } }),
    ];
    expect(noleap.values).toEqual(whole.values.subarray(0, 4 * 5 * 8));
    expect(noleap.notes.join()).toContain("29 February");
  });

  it("takes plain numbers for time, a coordinate of another name, and markers", async () => {
    const grid = await load("plain.nc", { missingValues: [-99.9] });
    expect(plain(grid)).toEqual(plain({ axes: { time: [0.5, 2], depth: [1, 3] }, values: [1, 2, NaN, 4] }));
    expect(grid.clock).toBeNull();
  });

  it("keeps the axes of a projection, and says so", async () => {
    const { axes, notes } = await load("projected.nc");
    expect([Object.keys(axes), notes[0]]).toEqual([
      ["time", "y", "x"],
      expect.stringMatching(/"y" has the file's own/),
    ]);
  });

  it("is the same by its name, and within gzip", async () => {
    const packed = new Blob([gzipSync(readFileSync(path("wind.nc")))]);
    expect(await loadGrid(packed)).toEqual(await load("two.nc", { variable: "v" }));
  });

  it.each(["NETCDF3_64BIT_OFFSET", "NETCDF4"])("gives a corner of 5 GB in %s, but not all", async (kind) => {
    const { values } = await load(`large-${kind}.nc`, { where: { y: [19_998, Infinity], x: [19_998, 1e9] } });
    expect([...values]).toEqual([...Array(12).keys()]);
    await expect(load(`large-${kind}.nc`)).rejects.toMatchObject({
      code: "too-large",
      message: expect.stringMatching(/time 3 × y 20000 × x 20000.*limit of 100000000.*option where/),
    });
  });

  it.each([
    ["two.nc", {}, /several variables; set option variable to one of "u", "v"$/],
    ["wind.nc", { variable: "w" }, /no numeric variable "w".*one of "v"$/],
    ["five.nc", {}, /more than 4 axes; pick one place/],
    ["wind.nc", { where: { lat: 47, lon: 0 } }, /\(time 6\) has fewer than 2 axes.*loadTable/],
    ["repeats.nc", {}, /axis "x" repeats 1 at index 2/],
    ["time-repeats.nc", {}, /axis "time" repeats 2020-02-27T12:00:00Z at index 2/],
    ["turns.nc", {}, /axis "x" turns from 2 to 1 at index 2/],
    ["hole.nc", {}, /axis "x" has a missing coordinate at index 2/],
    ["bare.nc", {}, /dimension "x" has no coordinates; add a variable/],
    ["curvilinear.nc", {}, /"y" has no coordinates, as the grid is curvilinear.*"lat".*regrid/],
    ["indexed.nc", {}, /curvilinear/],
    ["curvilinear.nc", { where: { lat: [0, 10] } }, /curvilinear/],
    ["wind.nc", { where: { lat: [50, 60] } }, /for "lat".*no coordinate; it runs from 47.4\d* to 47/],
    ["wind.nc", { where: { lon: [350, 10] } }, /lower end first, as in \[-10, 10\]/],
    ["wind.nc", { where: { time: ["soon", "later"] } }, /for "time".*use numbers or dates/],
    ["wind.nc", { where: { height: 2 } }, /no dimension "height".*"lat", "lon"/],
    ["wind.nc", { where: { height: [2, 3] } }, /part of "height".*"lat", "time", "lon"/],
    ["wind.nc", { where: { lat: [1, 2, 3] } }, /option where is an object; use a place or \[low, high\]/],
    ["wind.nc", { pivot: "lat" }, /loadGrid has no option "pivot"/],
  ])("refuses %s with %j", async (name, options, message) => {
    const error = await load(name, options).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(ForcingsError);
    expect(error.message).toMatch(message);
  });
});

it("loadGrid sends other formats to loadTable", async () => {
  await expect(loadGrid(new Blob(["t,v\n0,1\n"]))).rejects.toThrow(/not NetCDF.*loadTable/);
});

it("a subset is read in blocks of whole chunks, each chunk once", async () => {
  const [rows, columns] = [
    { start: 1, count: 150 },
    { start: 4, count: 200 },
  ];
  const chunksSeen = [];
  let reads = 0;
  function read([y, x]) {
    reads++;
    const cells = Int32Array.from(
      { length: y.count * x.count },
      (_, i) => 1000 * (y.start + Math.floor(i / x.count)) + x.start + (i % x.count),
    );
    chunksSeen.push(
      ...new Set(Array.from(cells, (cell) => `${Math.floor(cell / 2000)} ${Math.floor((cell % 1000) / 3)}`)),
    );
    return cells;
  }
  const variable = { name: "v", type: "int32", attributes: new Map(), chunks: [2, 3], read };
  const values = await readSubset(variable, { ranges: [[rows], [columns]], order: [1, 0] }, [], async () => {});
  expect(values).toEqual(values.map((_, i) => 1000 * (1 + (i % 150)) + 4 + Math.floor(i / 150)));
  expect([values.length, chunksSeen.length]).toEqual([30_000, 76 * 67]);
  expect(reads).toBeGreaterThan(4);
});
