// Four years of Seattle's air temperature soak into ten metres of soil. Thin layers exchange heat within minutes, so
// the model is stiff. Each layer touches only its two neighbours, and `bandwidth: 1` tells the solver so.
import { interpolateTable, loadTable, sim, stiff, timeOf } from "forcings";

const table = await loadTable(new URL("seattle-weather.csv", import.meta.url), { timeUnit: "d", origin: "start" });
const weather = interpolateTable(table, { select: ["temp_min", "temp_max"], outside: "hold" });
const [low, high] = weather.names.map((name) => weather.column(name));

const layers = 200;
const thickness = 10 / layers;
const diffusivity = 0.05; // m² a day
const shown = [10, 20, 40, 60];

const { out } = sim({
  main(time, temps, { exchange }, { low, high }) {
    const rates = new Float64Array(layers);
    // The surface lies half a layer above the first layer's middle. No heat leaves at the bottom.
    let inflow = 2 * exchange * ((low(time) + high(time)) / 2 - temps[0]);
    for (let j = 0; j < layers; j++) {
      const outflow = j + 1 < layers ? exchange * (temps[j] - temps[j + 1]) : 0;
      rates[j] = inflow - outflow;
      inflow = outflow;
    }
    return rates;
  },
  init: new Float64Array(layers).fill(12),
  parms: { exchange: diffusivity / thickness ** 2 },
  inputs: { low, high },
  times: { from: 0, to: timeOf(table, "2016-01-01"), by: 1 },
  solver: stiff,
  bandwidth: 1,
  observer: (temps) => shown.map((j) => temps[j]),
});

/** The size and the warmest day of the sine that fits a year of daily temperatures. */
function yearlyWave(temps) {
  const turn = (2 * Math.PI) / temps.length;
  const part = (wave) => (2 / temps.length) * temps.reduce((sum, temp, day) => sum + temp * wave(turn * day), 0);
  const [cosine, sine] = [part(Math.cos), part(Math.sin)];
  return { swing: Math.hypot(cosine, sine), day: (Math.PI + Math.atan2(-sine, -cosine)) / turn };
}

console.log("The yearly wave of 2015 fades and comes later with depth.\n");
console.log("depth (m),swing (± °C),warmest day");
for (const [k, j] of shown.entries()) {
  const { swing, day } = yearlyWave(out[`V${k + 1}`].slice(timeOf(table, "2015-01-01"), -1));
  console.log([((j + 0.5) * thickness).toFixed(3), swing.toFixed(2), day.toFixed(0)].join(","));
}
