// Mean years, months and the conversion of calendars, against pandas and xarray.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { beforeAll, expect, it } from "vitest";
import { columnsOf, interpolateTable, loadTable, timeOf } from "../../src/index.js";
import { expectClose } from "../support/numbers.js";
import { describeWith } from "../support/tools.js";

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const SEATTLE = pathOf("../../examples/seattle-weather.csv");
const MODEL = pathOf("../../../shared/data/cmip5_tas_360day.nc");

const SCRIPT = `
import json, os, sys, pandas, xarray
weather = pandas.read_csv(sys.argv[1], index_col=0, parse_dates=True)[["precipitation", "temp_max"]]
noleap = weather.temp_max.rename_axis("time").to_xarray().convert_calendar("noleap")
found = {
    "days": weather.groupby([weather.index.month, weather.index.day]).mean().to_dict("list"),
    "months": weather.resample("MS").agg({"precipitation": "sum", "temp_max": "mean"}).to_dict("list"),
    "meanMonths": weather.precipitation.resample("MS").sum().groupby(lambda date: date.month).mean().tolist(),
    "noleap": [[date.isoformat() for date in noleap.time.values], noleap.values.tolist()],
}
if os.path.exists(sys.argv[2]):
    tas = xarray.open_dataset(sys.argv[2]).tas.isel(lat=0, lon=0).astype(float)
    dates = pandas.date_range("2006-02-01", "2029-12-01", freq="MS")
    target = xarray.DataArray(dates, dims="time", coords={"time": dates})
    found["model"] = {
        "meanMonths": tas.groupby("time.month").mean().values.tolist(),
        "years": tas.groupby("time.year").mean().values[1:-1].tolist(),
        "converted": [str(date)[:19] for date in tas.convert_calendar("standard", align_on="year").time.values],
        "interpolated": [[f"{date:%F}" for date in dates], tas.interp_calendar(target).values.tolist()],
    }
print(json.dumps(found))
`;

const monthsOf = (table, year) =>
  Array.from({ length: 13 }, (_, i) =>
    timeOf(table, `${year + Math.floor(i / 12)}-${String((i % 12) + 1).padStart(2, "0")}-01`),
  );

describeWith(["xarray", "netCDF4", "SciPy"], "pandas and xarray", () => {
  const daily = {
    select: ["precipitation", "temp_max"],
    measured: "mean",
    perColumn: { precipitation: { measured: "total" } },
  };
  let judged;
  let weather;
  beforeAll(async () => {
    judged = JSON.parse(execFileSync("/usr/bin/python3", ["-W", "ignore", "-c", SCRIPT, SEATTLE, MODEL]));
    weather = await loadTable(SEATTLE, { timeUnit: "d" });
  }, 120_000);

  it("agree on Seattle's mean year, day by day", () => {
    const met = interpolateTable(weather, { ...daily, period: "year", ties: "mean" });
    const daysOf = (year, length) =>
      columnsOf(met.resample(Array.from({ length }, (_, i) => timeOf(weather, `${year}-01-01`) + i)));
    for (const name of daily.select) {
      expectClose(daysOf(2040, 366)[name], judged.days[name]);
      expectClose(
        daysOf(2041, 365)[name],
        judged.days[name].filter((_, day) => day !== 59),
      );
    }
  });

  it("agree on its months, and on the mean year of those", () => {
    const months = interpolateTable(weather, daily).aggregate("1mo", { precipitation: "total" });
    for (const name of daily.select) expectClose(columnsOf(months)[name], judged.months[name], 1e-10);
    const met = interpolateTable(months, { ...daily, interval: "month", period: "year", ties: "mean" });
    expectClose(met.aggregate(monthsOf(weather, 2040), "total").columns[1], judged.meanMonths, 1e-10);
  });

  it("agree on its days in a calendar with no leap day", async () => {
    const clock = { unit: "d", origin: 0, calendar: "noleap" };
    const { date, temp_max } = columnsOf(await loadTable(SEATTLE, { clock }));
    expect([[...date], [...temp_max]]).toEqual([
      judged.noleap[0].map((text) => timeOf({ clock }, text)),
      judged.noleap[1],
    ]);
  });

  const withModel = it.skipIf(!existsSync(MODEL));
  const where = { lat: -89, lon: 1 };

  withModel("agree on the years and the mean year of a 360-day model (needs ../shared/data)", async () => {
    const model = await loadTable(MODEL, { where, timeUnit: "d" });
    const monthly = { select: ["tas"], measured: "mean", interval: "month" };
    expectClose(interpolateTable(model, monthly).aggregate("1y").columns[1], judged.model.years, 1e-10);
    const meanYear = interpolateTable(model, { ...monthly, period: "year", ties: "mean" });
    expectClose(meanYear.aggregate(monthsOf(model, 2100)).columns[1], judged.model.meanMonths, 1e-10);
  });

  withModel("stretch its year alike, though convert_calendar rounds to days (needs ../shared/data)", async () => {
    const model = await loadTable(MODEL, { where, clock: weather.clock });
    const timesOf = (dates) => dates.map((date) => timeOf(weather, date));
    expectClose(model.columns[0], timesOf(judged.model.converted), 0.52);
    const [dates, values] = judged.model.interpolated;
    const tas = interpolateTable(model).column("tas");
    // Across New Year, interp_calendar's line is straight in years, and ours in days.
    const isWithinYear = (_, i) => !dates[i].endsWith("-01-01");
    expectClose(tas.evaluate(timesOf(dates)).filter(isWithinYear), values.filter(isWithinYear), 1e-6);
  });
});
