// Substrate, producer and consumer rest in equilibrium until a short pulse of supply arrives at time 100.
// At rest an adaptive solver takes long steps. It finds the pulse because the supply stands in `inputs`.
import { dopri, interpolate, sim } from "forcings";

const { out } = sim({
  main: (time, { s, p, k }, { uptake, grazing, mortality }, { supply }) => ({
    s: supply(time) - uptake * s * p,
    p: uptake * s * p - grazing * k * p,
    k: grazing * p * k - mortality * k,
  }),
  init: { s: 1, p: 1, k: 1 },
  parms: { uptake: 0.1, grazing: 0.1, mortality: 0.1 },
  inputs: { supply: interpolate([0, 99, 100, 101, 200], [0.1, 0.1, 0.5, 0.1, 0.1]) },
  times: { from: 0, to: 200, by: 10 },
  solver: dopri,
  rtol: 1e-10,
  atol: 1e-10,
});

console.log("time,s,p,k");
for (const [i, time] of out.time.entries()) {
  console.log([time, ...[out.s, out.p, out.k].map((column) => column[i].toFixed(8))].join(","));
}
