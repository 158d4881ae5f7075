// What a short script pays for the package: whole processes, timed in turns so that all meet the same machine.
import { execFileSync } from "node:child_process";

const ROUNDS = 40;
const WEATHER = "examples/seattle-weather.csv";
// Inside the package's folder, "forcings" resolves to the package itself.
const script = (code: string): string[] => ["--input-type=module", "--eval", code];

const CASES: Record<string, string[]> = {
  "an empty script": script("0"),
  "one lookup": script('import { interpolate } from "forcings"; interpolate([0, 1], [2, 4])(0.5);'),
  "load the Seattle weather": script(`import { loadTable } from "forcings"; await loadTable("${WEATHER}");`),
  "`forcings inspect` on it": ["dist/cli/main.js", "inspect", WEATHER],
};

function millisecondsOf(args: string[]): number {
  const start = performance.now();
  execFileSync(process.execPath, args, { stdio: ["ignore", "ignore", "inherit"] });
  return performance.now() - start;
}

const rounds = Array.from({ length: ROUNDS }, () => Object.values(CASES).map(millisecondsOf));
const medians = Object.keys(CASES).map((_, i) => rounds.map((round) => round[i]).sort((a, b) => a - b)[ROUNDS / 2]);

console.log(`Node ${process.version}. The median of ${ROUNDS} processes.\n`);
console.log("| process | ms | ÷ empty |\n| --- | --: | --: |");
for (const [i, name] of Object.keys(CASES).entries()) {
  console.log(`| ${name} | ${medians[i].toFixed(0)} | ${(medians[i] / medians[0]).toFixed(2)} |`);
}
