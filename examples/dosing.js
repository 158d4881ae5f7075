// A tablet every twelve hours, for two days. Events give the doses, time the spells above a limit, and end the run.
import { dopri, sim } from "forcings";

const limit = 6;
const washedOut = 0.5;

const { out, fired } = sim({
  // The gut holds mg, and the level in the blood is in mg/l. Time is in hours.
  main: (_time, { gut, level }, { absorption, elimination, litres }) => ({
    gut: -absorption * gut,
    level: (absorption * gut) / litres - elimination * level,
  }),
  init: { gut: 0, level: 0 },
  parms: { absorption: 1, elimination: 0.1, litres: 40, tablet: 250 },
  times: { from: 0, to: 168, by: 6 },
  solver: dopri,
  events: [
    { at: { from: 0, to: 36, by: 12 }, apply: (_time, state, { tablet }) => ({ ...state, gut: state.gut + tablet }) },
    { when: (_time, { level }) => level - limit },
    // What is still in the gut counts too, so that the run starts above this limit.
    { when: (_time, { gut, level }, { litres }) => level + gut / litres - washedOut, direction: "down", stop: true },
  ],
});

console.log("hour,mg/l");
for (const [i, hour] of out.time.entries()) console.log(`${hour.toFixed(3)},${out.level[i].toFixed(4)}`);

const passes = fired.filter(({ event }) => event === 1).map(({ time }) => time.toFixed(4));
console.log();
for (let i = 0; i < passes.length; i += 2)
  console.log(`Above ${limit} mg/l from hour ${passes[i]} to ${passes[i + 1]}`);
console.log(`Below ${washedOut} mg/l at hour ${out.time.at(-1).toFixed(3)}, where the run stopped`);
