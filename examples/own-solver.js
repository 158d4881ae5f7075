// Any solver can use an interpolant. Restart it at each break, and it cannot step over a pulse.
// This one is the npm package odex, version 2.
import { interpolate } from "forcings";
import odex from "odex";

// Every 24 hours, a dose runs in at 8 mg an hour from 08:00 to 08:15. The body clears a tenth an hour.
const infusion = interpolate([0, 8, 8.25], [0, 8, 0], { method: "constant", period: 24 });
const clearance = 0.1;
const hours = 72;

const solver = new odex.Solver(1);
solver.absoluteTolerance = 1e-10;
solver.relativeTolerance = 1e-10;

let start = 0;
let state = [0];
console.log("hour,mg");
for (const end of [...infusion.breaks(0, hours), hours]) {
  // At the end of the stretch the step already has its next value, so ask for the one just before.
  const inflow = (time) => (time < end ? infusion(time) : infusion.leftLimit(end));
  const { y, outcome } = solver.solve((time, [amount]) => [inflow(time) - clearance * amount], start, state, end);
  if (outcome !== odex.Outcome.Converged) throw new Error(`odex failed between hours ${start} and ${end}`);
  [start, state] = [end, y];
  console.log(`${end},${state[0].toFixed(8)}`);
}
