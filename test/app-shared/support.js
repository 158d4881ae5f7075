import { planAggregating } from "../../src/app-shared/aggregating.js";
import { csvPieces } from "../../src/app-shared/csv.js";
import { loadTyped } from "../../src/app-shared/load-as-typed.js";
import { planResampling } from "../../src/app-shared/resampling.js";
import { TimeScale } from "../../src/app-shared/time-scale.js";
import { wordFor } from "../../src/app-shared/wording.js";
import { phrasesOf } from "../../src/message.js";

/** What typed options make of a text, with `own` by column: the rows below the header, and the notes. */
export async function written(text, shared, own = {}) {
  const { table } = await loadTyped({ content: new TextEncoder().encode(text) }, shared);
  const job = {
    table,
    axis: new TimeScale(table.clock, shared),
    choices: { shared, own: new Map(Object.entries(own)) },
  };
  const plan = shared.aggregate ? planAggregating(job) : planResampling(job);
  const [header, ...rows] = Array.from(csvPieces(plan), ({ text }) => text)
    .join("")
    .trimEnd()
    .split("\n");
  return {
    header,
    rows: rows.join(" "),
    notes: phrasesOf(plan.notes)
      .map((note) => wordFor(note, () => undefined))
      .join("\n"),
  };
}

/** A table of `count` rows that are an hour apart, from a time in UTC. */
export function hourly(start, count, valueAt) {
  const stamp = (hour) => new Date(Date.parse(start) + hour * 3_600_000).toISOString();
  return `time,y\n${Array.from({ length: count }, (_, hour) => `${stamp(hour)},${valueAt(hour)}`).join("\n")}`;
}

/** Hours 0 to 23, each with its own number as its value. */
export const DAY = `hour,y\n${Array.from({ length: 24 }, (_, hour) => `${hour},${hour}`).join("\n")}`;
