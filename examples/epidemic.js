// An epidemic in which the infected fall ill five days later. Contacts follow the rules in force, and `past` looks back.
import { dopri, interpolate, sim } from "forcings";

const people = 1_000_000;
const incubation = 5;

// Infections a day by one ill person, while all others are susceptible. A lockdown lasts from day 30 to day 60.
const contacts = interpolate([0, 30, 60, 100], [0.5, 0.12, 0.3, 0.2], { method: "constant", outside: "hold" });
const infections = (day, { susceptible, ill }) => (contacts(day) * susceptible * ill) / people;

const { out, fired } = sim({
  main: (day, state, { illness }, _inputs, past) => {
    const infected = infections(day, state);
    const fallingIll = infections(day - incubation, past(day - incubation));
    return { susceptible: -infected, exposed: infected - fallingIll, ill: fallingIll - state.ill / illness };
  },
  init: { susceptible: people - 1000, exposed: 0, ill: 1000 },
  // Nobody was ill before the first cases arrived.
  history: { susceptible: people, exposed: 0, ill: 0 },
  delays: [incubation],
  parms: { illness: 7 },
  times: { from: 0, to: 160, by: 10 },
  solver: dopri,
  rtol: 1e-8,
  events: [{ when: (_day, { ill }) => ill - 50_000 }],
});

console.log("day,susceptible,exposed,ill");
for (const [i, day] of out.time.entries()) {
  console.log([day, out.susceptible[i], out.exposed[i], out.ill[i]].map(Math.round).join());
}
console.log(`\nThe number of ill passes 50,000 on days ${fired.map(({ time }) => time.toFixed(1)).join(" and ")}`);
