// The model that both engines run: a pond and a rain-fed store under Seattle's weather, with uncertain rates.
import { createHash } from "node:crypto";
import { dopri, interpolateTable, loadTable, sim } from "forcings";

/** The table as plain data, which passes to a thread or through JSON as it is. Functions cannot. */
export async function loadWeather() {
  const file = new URL("../seattle-weather.csv", import.meta.url);
  const table = await loadTable(file, { timeUnit: "d", origin: "start" });
  return { ...table, columns: table.columns.map((column) => Array.from(column)) };
}

/** A number from `low` to `high` that depends only on the member and the name, so any worker draws the same. */
function draw(member, name, low, high) {
  const share = createHash("sha256").update(`${member} ${name}`).digest().readUInt32BE() / 2 ** 32;
  return low + share * (high - low);
}

function main(time, { temp, store }, { exchange, drainage }, { low, high, rain }) {
  const air = (low(time) + high(time)) / 2;
  return { temp: exchange * (air - temp), store: rain(time) - drainage * store };
}

const largest = (values) => values.reduce((most, value) => Math.max(most, value));

/** Builds the interpolants, which a worker does once. The result runs one member and gives a record of numbers. */
export function prepare(table) {
  const weather = interpolateTable(table, {
    select: ["temp_min", "temp_max", "precipitation"],
    perColumn: { precipitation: { measured: "total" } },
    // Runs of more than four years meet the same weather again.
    period: table.columns[0].length,
  });
  const [low, high, rain] = weather.names.map((name) => weather.column(name));
  const model = { main, init: { temp: 8, store: 0 }, inputs: { low, high, rain }, solver: dopri };

  return (member, days) => {
    const parms = { exchange: draw(member, "exchange", 0.05, 0.5), drainage: draw(member, "drainage", 0.02, 0.3) };
    const { out } = sim(model, { parms, times: { from: 0, to: days, by: 1 } });
    return { ...parms, warmest: largest(out.temp), fullest: largest(out.store) };
  };
}
