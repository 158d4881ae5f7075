// What both engines share on the command line: their flags, and the report.
import { parseArgs } from "node:util";

// A reader such as `head` may leave early. The run still goes on to its end, where it cleans up.
process.stdout.on("error", (error) => error.code === "EPIPE" || stop(error.message));

export function stop(message) {
  console.error(message);
  process.exit(1);
}

/** Reads flags such as `{ members: { fallback: 100, least: 1, most: 1000 } }`. A flag with no range is text. */
export function readFlags(flags) {
  const names = Object.keys(flags);
  let values;
  try {
    ({ values } = parseArgs({ options: Object.fromEntries(names.map((name) => [name, { type: "string" }])) }));
  } catch (error) {
    stop(`${error.message}\nThe flags are ${names.map((name) => `--${name}`).join(", ")}.`);
  }
  const read = (name, { fallback, least, most }) => {
    const text = values[name];
    if (text === undefined || most === undefined) return text ?? fallback;
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    return stop(`--${name} is "${text}"; give a whole number from ${least} to ${most}`);
  };
  return Object.fromEntries(names.map((name) => [name, read(name, flags[name])]));
}

export const ENSEMBLE_FLAGS = {
  members: { fallback: 1000, least: 1, most: 100_000 },
  days: { fallback: 1461, least: 1, most: 1_000_000 },
};

/** The members' numbers, from 1. */
export function numbered(count) {
  return Array.from({ length: count }, (_, i) => i + 1);
}

/** Prints a line of CSV for each member, in the order of their numbers and not of their finishing. */
export async function report(count, resultOf) {
  const failed = [];
  let lastProgress = performance.now();
  for (const member of numbered(count)) {
    try {
      const result = { member, ...(await resultOf(member)) };
      if (member === failed.length + 1) console.log(Object.keys(result).join(","));
      // The queue carries results as JSON, so both engines write them as JSON does.
      console.log(JSON.stringify(Object.values(result)).slice(1, -1));
    } catch (error) {
      failed.push(member);
      console.error(`member ${member} failed: ${error.message}`);
    }
    if (performance.now() - lastProgress < 1000) continue;
    lastProgress = performance.now();
    console.error(`${member} of ${count}`);
  }
  console.error(`${count - failed.length} of ${count} members done in ${process.uptime().toFixed(2)} s`);
  if (failed.length === 0) return;
  console.error(`failed: ${failed.join(", ")}`);
  process.exitCode = 1;
}
