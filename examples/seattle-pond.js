// Four years of Seattle's weather drive a pond's temperature and a rain-fed store.
import { dopri, interpolateTable, loadTable, sim, timeOf } from "forcings";

const table = await loadTable(new URL("seattle-weather.csv", import.meta.url), { timeUnit: "d", origin: "start" });
const weather = interpolateTable(table, {
  select: ["temp_min", "temp_max", "precipitation"],
  // A day's rain falls evenly through that day, and the last row serves to the end of its day.
  perColumn: { precipitation: { method: "constant" } },
  outside: "hold",
});
const [low, high, rain] = weather.names.map((name) => weather.column(name));
const years = [2012, 2013, 2014, 2015];
const newYear = (year) => timeOf(table, `${year}-01-01`);
const days = newYear(2016);

let lookups = 0;
const model = {
  main(time, { temp, store }, { exchange, drainage }, { low, high, rain }) {
    lookups += 3;
    const air = (low(time) + high(time)) / 2;
    return { temp: exchange * (air - temp), store: rain(time) - drainage * store };
  },
  init: { temp: 8, store: 0 },
  parms: { exchange: 0.2, drainage: 0.1 },
  inputs: { low, high, rain },
  times: { from: 0, to: days, by: 1 },
  solver: dopri,
  rtol: 1e-9,
  atol: 1e-9,
};

/** The result of some work, and the seconds it took. */
function timed(work) {
  const start = performance.now();
  return [work(), (performance.now() - start) / 1000];
}

/** The same three lookups without a solver, at rising times. The result is printed, so that none can be left out. */
function meanForcings(samples) {
  let air = 0;
  let wet = 0;
  for (let i = 0; i < samples; i++) {
    const time = ((i + 0.5) * days) / samples;
    air += (low(time) + high(time)) / 2;
    wet += rain(time);
  }
  return { air: air / samples, rain: wet / samples };
}

const [{ out }, runSeconds] = timed(() => sim(model));
const lookupsInRun = lookups;
// The engine compiles the solver and the model during the first runs, so later ones show what a fit or an ensemble pays.
const repeats = Array.from({ length: 40 }, () => timed(() => sim(model))[1]);
const warmSeconds = repeats.sort((a, b) => a - b)[repeats.length / 2];
const samples = days * 24 * 60;
const [means, sweepSeconds] = timed(() => meanForcings(samples));

const printRow = (cells) => console.log(cells.map((cell, j) => String(cell).padStart(j ? 16 : 4)).join(""));
const ms = (seconds) => `${(seconds * 1000).toFixed(1)} ms`;

console.log(`A pond under ${table.columns[0].length} days of Seattle's weather (NOAA)\n`);
printRow(["year", "coldest (°C)", "warmest (°C)", "rain (mm)", "fullest (mm)"]);
for (const year of years) {
  const [from, to] = [newYear(year), newYear(year + 1)];
  const [temp, store] = [out.temp.slice(from, to), out.store.slice(from, to)];
  const figures = [Math.min(...temp), Math.max(...temp), rain.integral(from, to), Math.max(...store)];
  printRow([year, ...figures.map((figure) => figure.toFixed(1))]);
}
console.log(`\nAt the end of 2015: pond ${out.temp.at(-1).toFixed(6)} °C, store ${out.store.at(-1).toFixed(6)} mm`);
console.log(`Mean forcing: air ${means.air.toFixed(3)} °C, rain ${means.rain.toFixed(3)} mm a day\n`);
console.log(`backend: ${rain.backend}`);
console.log(`One run solves ${days} days, with ${lookupsInRun.toLocaleString("en")} lookups.`);
console.log(`first run, while the code is compiled: ${ms(runSeconds)}`);
console.log(`warm run, the median of ${repeats.length} more: ${ms(warmSeconds)}`);
const rate = ((3 * samples) / sweepSeconds / 1e6).toFixed(0);
console.log(`lookups alone, without a solver: ${rate} million a second (three forcings, minute by minute)`);
