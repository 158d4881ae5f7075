// Any solver can use an interpolant. Restart it at each break, and it cannot step over a pulse.
// This uses the npm package odex where it is installed, and otherwise a solver of a few lines.
import { interpolate } from "forcings";

// Every 24 hours, a dose runs in at 8 mg an hour from 08:00 to 08:15. The body clears a tenth an hour.
const infusion = interpolate([0, 8, 8.25], [0, 8, 0], { method: "constant", period: 24 });
const clearance = 0.1;
const hours = 72;

const odex = await import("odex").then(
  (module) => module.default,
  () => console.error("Using the midpoint rule. To use odex instead: npm install odex@2"),
);

function byOdex(rate, start, amount, end) {
  const solver = Object.assign(new odex.Solver(1), { absoluteTolerance: 1e-10, relativeTolerance: 1e-10 });
  const { y, outcome } = solver.solve((time, [value]) => [rate(time, value)], start, [amount], end);
  if (outcome !== odex.Outcome.Converged) throw new Error(`odex failed between hours ${start} and ${end}`);
  return y[0];
}

function byMidpoints(rate, start, amount, end) {
  const steps = 20_000;
  const h = (end - start) / steps;
  let value = amount;
  for (let i = 0; i < steps; i++)
    value += h * rate(start + (i + 0.5) * h, value + (h / 2) * rate(start + i * h, value));
  return value;
}

const advance = odex ? byOdex : byMidpoints;
let start = 0;
let amount = 0;
console.log("hour,mg");
for (const end of [...infusion.breaks(0, hours), hours]) {
  // At the end of the stretch the step already has its next value, so ask for the one just before.
  const inflow = (time) => (time < end ? infusion(time) : infusion.leftLimit(end));
  amount = advance((time, value) => inflow(time) - clearance * value, start, amount, end);
  start = end;
  console.log(`${end},${amount.toFixed(8)}`);
}
