// Sliders re-run a forced model. The curves are built once, and every run shares them.
import { dopri, interpolateTable, loadTable, sim, timeOf } from "forcings";
import { drawChart, followSliders } from "./controls.js";

const table = await loadTable("../seattle-weather.csv", { timeUnit: "d", origin: "start" });
const weather = interpolateTable(table, {
  select: ["temp_min", "temp_max", "precipitation"],
  perColumn: { precipitation: { measured: "total" } },
});
const [low, high, rain] = weather.names.map((name) => weather.column(name));

const model = {
  main(time, { temp, store }, { warming, wetness, drainage }, { low, high, rain }) {
    const air = (low(time) + high(time)) / 2 + warming;
    return { temp: 0.2 * (air - temp), store: wetness * rain(time) - drainage * store };
  },
  init: { temp: 8, store: 0 },
  inputs: { low, high, rain },
  times: table.columns[0],
  solver: dopri,
};

const ticks = [2012, 2013, 2014, 2015].map((year) => [timeOf(table, `${year}-01-01`), year]);
let first;

followSliders(document.getElementById("pond"), (parms) => {
  const { out } = sim({ ...model, parms });
  first ??= out;
  for (const name of ["temp", "store"]) {
    drawChart(document.getElementById(name), { times: out.time, values: out[name], reference: first[name], ticks });
  }
  document.getElementById("last-temp").textContent = out.temp.at(-1).toFixed(1);
  document.getElementById("most-store").textContent = Math.max(...out.store).toFixed(1);
});
