// Lookups and building, side by side. docs/performance.md has the method.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { Command } from "commander";
import { CASES, type Case } from "./cases.js";
import { chartOf } from "./chart.js";
import { trialOf } from "./data.js";
import type { Timing } from "./measure.js";
import { type Figure, type Report, tableOf } from "./report.js";
import { nativeRunners, nodeRunners, type Runner } from "./runners.js";
import { BACKENDS } from "./side.js";
import { packTrial } from "./trial.js";

const command: Command = new Command("npm run bench --")
  .argument("[words...]", "run only the cases whose names hold all of these")
  .option("--quick", "one short round, of the main cases unless words are given")
  .option("--main", "only the main cases, with all rounds")
  .option("--json", "print JSON")
  .option("--backends", "run only this package's three backends")
  .option("--native", "add GSL, NumPy, SciPy and R where they are installed")
  .option("--chromium", "run in Chromium: the main cases, unless words are given")
  .option("--chart <file>", "also draw the main cases as SVG")
  .parse();
const flags = command.opts();
const words = command.args.flatMap((word) => word.split(/[\s-]+|,(?!\d)/));
const [rounds, milliseconds] = flags.quick ? [1, 120] : [5, 150];

function isChosen({ name, isMain }: Case): boolean {
  if (words.length > 0) return words.every((word) => name.includes(word));
  return isMain || !(flags.quick || flags.main || flags.chromium);
}

/** Each side's timings of one case, in nanoseconds for each query or knot. */
type Timings = Map<string, Timing[]>;

async function addRound(timings: Timings, spec: Case, runners: Runner[], file: string): Promise<void> {
  const trial = await trialOf(spec);
  writeFileSync(file, packTrial(trial));
  const count = spec.shape === "build" ? spec.knots : trial.queries.length;
  const each = 1e6 / (spec.shape === "row" ? count : count * spec.columns);
  // Builds settle only after a few garbage collections.
  const time = spec.shape === "build" ? 5 * milliseconds : milliseconds;
  for (const { name, run } of runners) {
    const timing = await run(spec, file, time);
    if (!timing) continue;
    timings.set(name, [
      ...(timings.get(name) ?? []),
      { ...timing, best: each * timing.best, median: each * timing.median },
    ]);
  }
}

function figuresOf({ shape, knots }: Case, timings: Timings): Record<string, Figure> {
  const figureOf = (all: Timing[]): Figure => ({
    best: Math.min(...all.map(({ best }) => best)),
    median: all.map(({ median }) => median).sort((a, b) => a - b)[all.length >> 1],
    // A small build is lost in what a process needs anyway.
    bytesPerKnot: shape === "build" && knots > 1e5 && all[0].bytes ? all[0].bytes / knots : undefined,
  });
  return Object.fromEntries([...timings].map(([name, all]) => [name, figureOf(all)]));
}

const chosen = CASES.filter(isChosen);
if (chosen.length === 0) command.error(`No case matches. The cases are:\n${CASES.map(({ name }) => name).join("\n")}`);
const scratch = mkdtempSync(join(tmpdir(), "forcings-bench-"));
const browser = flags.chromium ? await (await import("./chromium.js")).chromiumRunners() : undefined;
try {
  const all = [...(browser?.runners ?? nodeRunners()), ...(flags.native ? nativeRunners(scratch) : [])];
  const runners = all.filter(({ name }) => !flags.backends || BACKENDS.some((backend) => backend === name));
  const engine = browser?.version ?? `Node ${process.versions.node}`;
  const timings = chosen.map((): Timings => new Map());
  // A round runs through all cases and sides, so that other work on the machine spoils only one timing of each.
  for (let round = 1; round <= rounds; round++) {
    for (const [i, spec] of chosen.entries()) {
      console.error(`round ${round}/${rounds}, case ${i + 1}/${chosen.length}: ${spec.name}`);
      await addRound(timings[i], spec, runners, join(scratch, "trial.bin"));
    }
  }
  const cases = chosen.map((spec, i) => ({
    name: spec.name,
    isMain: spec.isMain,
    figures: figuresOf(spec, timings[i]),
  }));
  const report: Report = { engine, processor: cpus()[0].model, sides: runners.map(({ name }) => name), cases };
  console.log(flags.json ? JSON.stringify(report, null, 2) : tableOf(report));
  if (flags.chart) writeFileSync(flags.chart, chartOf(report));
} finally {
  await browser?.close();
  rmSync(scratch, { recursive: true });
}
