// What a short script pays for the package: whole processes, timed in turns so that all meet the same machine.
import { execFileSync } from "node:child_process";

const ROUNDS = 40;
const WEATHER = "examples/seattle-weather.csv";

const CASES: Record<string, string[]> = {
  "an empty script": ["bench/short-scripts/empty.js"],
  "one lookup": ["bench/short-scripts/one-lookup.js"],
  "load the Seattle weather": ["bench/short-scripts/load-file.js", WEATHER],
  "`forcings inspect` on it": ["dist/cli/main.js", "inspect", WEATHER],
};

// Node reads any extra certificates before every script, which would flatter the ratios.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, NODE_OPTIONS: undefined };

function millisecondsOf(args: string[]): number {
  const start = performance.now();
  execFileSync(process.execPath, args, { env, stdio: ["ignore", "ignore", "inherit"] });
  return performance.now() - start;
}

const rounds = Array.from({ length: ROUNDS }, () => Object.values(CASES).map(millisecondsOf));
const medians = Object.keys(CASES).map((_, i) => rounds.map((round) => round[i]).sort((a, b) => a - b)[ROUNDS / 2]);

console.log(`Node ${process.version}. The median of ${ROUNDS} processes.\n`);
console.log("| process | ms | ÷ empty |\n| --- | --: | --: |");
for (const [i, name] of Object.keys(CASES).entries()) {
  console.log(`| ${name} | ${medians[i].toFixed(0)} | ${(medians[i] / medians[0]).toFixed(2)} |`);
}
