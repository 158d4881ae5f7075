// What a call of `combine` or `patch` costs over the same function written by hand.
// Each side runs in a process of its own, since V8 shares what it learns between closures of one function.
import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { combine, type Interpolant, interpolate, patch } from "forcings";
import { Bench } from "tinybench";

type Lookup = (time: number) => number;
type Sides = Record<"by hand" | "derived", Lookup>;

const DAYS = 1000;
const CALLS = 20_000;
const PROCESSES = 3;

function daily(seed: number, first = 0, last = DAYS): Interpolant {
  const times = Array.from({ length: last - first + 1 }, (_, i) => first + i);
  return interpolate(
    times,
    times.map((t) => 2 + Math.sin(seed * t)),
  );
}

const CASES: Record<string, () => Sides> = {
  "combine, 1 source": () => {
    const a = daily(1);
    return { "by hand": (t) => 0.9 * a(t), derived: combine([a], (x) => 0.9 * x) };
  },
  "combine, 3 sources": () => {
    const [a, b, c] = [daily(1), daily(2), daily(3)];
    return { "by hand": (t) => a(t) * b(t) + c(t), derived: combine([a, b, c], (x, y, z) => x * y + z) };
  },
  "combine, 6 sources": () => {
    const curves = [1, 2, 3, 4, 5, 6].map((seed) => daily(seed));
    const [a, b, c, d, e, f] = curves;
    return {
      "by hand": (t) => a(t) + b(t) + c(t) + d(t) + e(t) + f(t),
      derived: combine([a, b, c, d, e, f], (u, v, w, x, y, z) => u + v + w + x + y + z),
    };
  },
  "patch, 2 sources": () => {
    const [a, b] = [daily(1, 0, DAYS / 2), daily(2)];
    return { "by hand": (t) => (t <= DAYS / 2 ? a(t) : b(t)), derived: patch([a, b]) };
  },
  "patch with at": () => {
    const [a, b] = [daily(1), daily(2)];
    return { "by hand": (t) => (t < DAYS / 2 ? a(t) : b(t)), derived: patch([a, b], { at: [DAYS / 2] }) };
  },
};

function measure(f: Lookup): { nanoseconds: number; sum: number } {
  let sum = 0;
  const bench = new Bench({ time: 150, warmupTime: 150 }).add("calls", () => {
    let total = 0;
    for (let i = 0; i < CALLS; i++) total += f((i * DAYS) / CALLS);
    sum = total;
  });
  const { result } = bench.runSync()[0];
  if (result.state !== "completed") throw new Error(`the benchmark ended as ${result.state}`);
  return { nanoseconds: (1e6 * result.latency.min) / CALLS, sum };
}

function best(name: string, side: keyof Sides): ReturnType<typeof measure> {
  const run = (): string =>
    execFileSync(process.execPath, [fileURLToPath(import.meta.url), name, side], { encoding: "utf8" });
  return Array.from({ length: PROCESSES }, () => JSON.parse(run())).sort((p, q) => p.nanoseconds - q.nanoseconds)[0];
}

const [name, side] = process.argv.slice(2);
if (side) console.log(JSON.stringify(measure(CASES[name]()[side as keyof Sides])));
else {
  console.log(`Node ${process.versions.node}, ${cpus()[0].model}. Best pass, in ns a call, with 20 calls a day.\n`);
  console.log("| case | by hand | derived | more |\n| --- | --: | --: | --: |");
  for (const each of Object.keys(CASES)) {
    const [plain, derived] = [best(each, "by hand"), best(each, "derived")];
    if (plain.sum !== derived.sum) throw new Error(`${each}: the sums are ${plain.sum} and ${derived.sum}`);
    const cells = [plain.nanoseconds, derived.nanoseconds, derived.nanoseconds - plain.nanoseconds];
    console.log(`| ${each} | ${cells.map((ns) => ns.toFixed(1)).join(" | ")} |`);
  }
}
