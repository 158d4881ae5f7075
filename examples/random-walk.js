// Particles start at the origin and walk at random. A central strip slows them, so they linger in it.
import { setObserver, sim } from "forcings";

/** Numbers between 0 and 1 from a seed: Park and Miller's minimal standard generator. */
function seededRandom(seed) {
  let current = seed;
  return () => {
    current = (current * 48271) % 2147483647;
    return current / 2147483647;
  };
}

function standardDeviation(values) {
  const mean = values.reduce((sum, value) => sum + value) / values.length;
  return Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (values.length - 1));
}

const model = {
  // The state changes in place, which is safe: `sim` works on copies.
  main(_time, state, { speed, slowSpeed, halfWidth, DELTAT }, { random }) {
    for (let j = 0; j < state.x.length; j++) {
      const distance = (Math.abs(state.y[j]) < halfWidth ? slowSpeed : speed) * DELTAT;
      const angle = 2 * Math.PI * random();
      state.x[j] += distance * Math.cos(angle);
      state.y[j] += distance * Math.sin(angle);
    }
    return state;
  },
  parms: { count: 500, seed: 20240229, speed: 1, slowSpeed: 0.3, halfWidth: 1 },
  times: { from: 0, to: 100, by: 1 },
  // Each run starts with fresh particles and a fresh generator, so each gives the same walk.
  initfunc: (given) => ({
    ...given,
    init: { x: new Array(given.parms.count).fill(0), y: new Array(given.parms.count).fill(0) },
    inputs: { random: seededRandom(given.parms.seed) },
  }),
};

// This observer logs, and returns the state. That is no vector, so `out` is a list of states.
setObserver(model, (state, time, i, _out, y) => {
  const inside = state.y.filter((place) => Math.abs(place) < y.parms.halfWidth).length;
  if (i % 25 === 1) console.log(`time ${time}: ${inside} of ${y.parms.count} particles in the strip`);
  return state;
});
const states = sim(model).out;
const last = [states.at(-1).x, states.at(-1).y].map((places) => standardDeviation(places).toFixed(4));
console.log(`kept ${states.length} states; the last has the spread ${last.join(",")}\n`);

// This one returns a vector, so `out` is three columns, and no state is kept.
setObserver(model, (state, time) => ({ time, sdX: standardDeviation(state.x), sdY: standardDeviation(state.y) }));
const { time, sdX, sdY } = sim(model).out;
console.log("time,sdX,sdY");
for (const i of [0, 1, 25, 50, 75, 100]) console.log(`${time[i]},${sdX[i].toFixed(4)},${sdY[i].toFixed(4)}`);
