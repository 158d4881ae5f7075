// A run that goes on for as long as a sensor's readings keep arriving.
import { dopri, interpolate, startSim } from "forcings";
import { drawChart, followSliders, oncePerFrame } from "./controls.js";

const HOURS_SHOWN = 48;

/** Stands in for a WebSocket. It reports the air's temperature at uneven times, and a day takes about eight seconds. */
function listenToSensor(onReading) {
  let time = 0;
  setInterval(() => {
    time += 0.05 + 0.1 * Math.random();
    onReading(time, 12 + 6 * Math.sin((2 * Math.PI * time) / 24) + Math.random() - 0.5);
  }, 33);
}

const recent = { times: [0], air: [12], water: [12] };

const run = startSim({
  main: (time, { water }, { heating }, { air }) => ({ water: 0.5 * (air(time) - water) + heating }),
  init: { water: 12 },
  parms: { heating: 0 },
  inputs: { air: () => 12 },
  // The run stores a row for each of these times. With no more than the start, its memory does not grow.
  times: [0],
  solver: dopri,
});

const draw = oncePerFrame(() => {
  const { times, air, water } = recent;
  const from = Math.max(times[0], run.time - HOURS_SHOWN);
  const ticks = [0, 12, 24, 36].map((hours) => 12 * Math.ceil(from / 12) + hours).map((time) => [time, `${time} h`]);
  const span = [from, from + HOURS_SHOWN];
  drawChart(document.getElementById("live"), { times, values: water, reference: air, span, ticks });
  document.getElementById("water").textContent = run.state.water.toFixed(1);
  document.getElementById("hours").textContent = run.time.toFixed(1);
});

followSliders(document.getElementById("tank"), (parms) => {
  run.parms = parms;
});

listenToSensor((time, air) => {
  recent.times.push(time);
  recent.air.push(air);
  // A curve never changes. Building a new one from the recent readings takes microseconds.
  run.inputs = { air: interpolate(recent.times, recent.air) };
  recent.water.push(run.advance(time).state.water);
  while (recent.times[0] < time - HOURS_SHOWN) for (const list of Object.values(recent)) list.shift();
  draw();
});
