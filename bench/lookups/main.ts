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
import { packTrial } from "./trial.js";

const command: Command = new Command("npm run bench --")
  .argument("[words...]", "run only the cases whose names hold all of these")
  .option("--quick", "one short round, of the main cases unless words are given")
  .option("--json", "print JSON")
  .option("--native", "add GSL, NumPy, SciPy and R where they are installed")
  .option("--chromium", "run in Chromium: the main cases, unless words are given")
  .option("--chart <file>", "also draw the main cases as SVG")
  .parse();
const flags = command.opts();
const words = command.args.flatMap((word) => word.split(/[\s-]+|,(?!\d)/));
const [rounds, milliseconds] = flags.quick ? [1, 120] : [3, 250];

function isChosen({ name, isMain }: Case): boolean {
  return words.length > 0 ? words.every((word) => name.includes(word)) : isMain || !(flags.quick || flags.chromium);
}

/** Rounds take the sides in turn, so that a slow spell of the machine falls on all of them. */
async function figuresOf(spec: Case, runners: Runner[], file: string): Promise<Record<string, Figure>> {
  const trial = await trialOf(spec);
  writeFileSync(file, packTrial(trial));
  const timings = new Map<string, Timing[]>();
  for (let round = 0; round < rounds; round++) {
    for (const { name, run } of runners) {
      const timing = await run(spec, file, milliseconds);
      if (timing) timings.set(name, [...(timings.get(name) ?? []), timing]);
    }
  }
  const nanoseconds = 1e6 / (spec.shape === "build" ? spec.knots : trial.queries.length);
  const figureOf = (all: Timing[]): Figure => ({
    best: nanoseconds * Math.min(...all.map(({ best }) => best)),
    median: nanoseconds * all.map(({ median }) => median).sort((a, b) => a - b)[all.length >> 1],
    // A small build is lost in what a process needs anyway.
    bytesPerKnot: spec.shape === "build" && spec.knots > 1e5 && all[0].bytes ? all[0].bytes / spec.knots : undefined,
  });
  return Object.fromEntries([...timings].map(([name, all]) => [name, figureOf(all)]));
}

const chosen = CASES.filter(isChosen);
if (chosen.length === 0) command.error(`No case matches. The cases are:\n${CASES.map(({ name }) => name).join("\n")}`);
const scratch = mkdtempSync(join(tmpdir(), "forcings-bench-"));
const browser = flags.chromium ? await (await import("./chromium.js")).chromiumRunners() : undefined;
try {
  const runners = [...(browser?.runners ?? nodeRunners()), ...(flags.native ? nativeRunners(scratch) : [])];
  const engine = browser?.version ?? `Node ${process.versions.node}`;
  const report: Report = { engine, processor: cpus()[0].model, sides: runners.map(({ name }) => name), cases: [] };
  for (const spec of chosen) {
    console.error(`${report.cases.length + 1}/${chosen.length} ${spec.name}`);
    const figures = await figuresOf(spec, runners, join(scratch, "trial.bin"));
    report.cases.push({ name: spec.name, isMain: spec.isMain, figures });
  }
  console.log(flags.json ? JSON.stringify(report, null, 2) : tableOf(report));
  if (flags.chart) writeFileSync(flags.chart, chartOf(report));
} finally {
  await browser?.close();
  rmSync(scratch, { recursive: true });
}
