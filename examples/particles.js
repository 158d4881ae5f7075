// A patch of 1,000 floats drifts in a tidal eddy. The currents are two grids over time, north and east, as an ocean
// model would give them, and one batch asks a grid for all the floats.
import { dopri, interpolateGrid, sim } from "forcings";

const TIDE = 12.42; // hours
const range = (length, from, step) => Float64Array.from({ length }, (_, i) => from + i * step);
const axes = { time: range(25, 0, TIDE / 24), north: range(41, -10, 0.5), east: range(41, -10, 0.5) };

/** Radians an hour. The eddy turns fastest at its centre, and the tide speeds it up and slows it down. */
const spin = (time, north, east) =>
  (0.5 + 0.3 * Math.sin((2 * Math.PI * time) / TIDE)) * Math.exp(-(north ** 2 + east ** 2) / 25);

function current(speed) {
  const values = [];
  for (const time of axes.time) {
    for (const north of axes.north) for (const east of axes.east) values.push(speed(time, north, east));
  }
  return interpolateGrid({ axes, values }, { method: "not-a-knot", perAxis: { time: { period: TIDE } } });
}

const northward = current((time, north, east) => east * spin(time, north, east));
const eastward = current((time, north, east) => -north * spin(time, north, east));

// The state is every float's distance north, and then every float's distance east, in km.
const count = 1000;
const start = new Float64Array(2 * count);
for (let i = 0; i < count; i++) {
  start[i] = -0.6 + 0.05 * (i % 25);
  start[count + i] = 3 + 0.05 * Math.floor(i / 25);
}
const halves = (numbers) => [numbers.subarray(0, count), numbers.subarray(count)];
const mean = (numbers) => numbers.reduce((sum, each) => sum + each) / count;

const { out } = sim({
  main(time, places, _, { northward, eastward }) {
    const points = [time, ...halves(places)];
    const speeds = new Float64Array(2 * count);
    const [north, east] = halves(speeds);
    northward.evaluate(points, north);
    eastward.evaluate(points, east);
    return speeds;
  },
  init: start,
  inputs: { northward, eastward },
  times: { from: 0, to: 48, by: 8 },
  solver: dopri,
  observer(places) {
    const [norths, easts] = halves(places);
    const [north, east] = [mean(norths), mean(easts)];
    return {
      north,
      east,
      spread: Math.sqrt(mean(norths.map((each, i) => (each - north) ** 2 + (easts[i] - east) ** 2))),
    };
  },
});

console.log("The eddy winds the patch into a ring, so its centre nears the eddy's.\n");
console.log("hour,north (km),east (km),spread (km)");
for (const [row, hour] of out.time.entries()) {
  console.log([hour, ...["north", "east", "spread"].map((name) => out[name][row].toFixed(3))].join(","));
}
