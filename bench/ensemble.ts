// The ensemble example as whole commands, on each engine. The queue needs redis-server, which this starts on loopback.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { availableParallelism, cpus } from "node:os";

const ROUNDS = 2;

/** Members and the days of each: more and more work, and then work that comes in small members. */
const SIZES = [
  [100, 1461],
  [500, 1461],
  [2000, 1461],
  [10_000, 146],
];

async function startRedis(): Promise<{ url: string; stop: () => void }> {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  const server = spawn("redis-server", ["--bind", "127.0.0.1", "--port", String(port), "--save", ""]);
  await new Promise((resolve, reject) => {
    server.stdout.on("data", (text) => String(text).includes("Ready to accept") && resolve(null));
    server.on("exit", () => reject(new Error("redis-server did not start")));
  });
  return { url: `redis://127.0.0.1:${port}`, stop: () => server.kill() };
}

/** The best time of each engine, taken in turn so that other work on the machine hits them alike. */
function race(engines: string[][], members: number, days: number): number[] {
  const outputs = new Set<string>();
  const secondsOf = ([script, ...flags]: string[]): number => {
    const args = [`examples/ensemble/${script}`, `--members=${members}`, `--days=${days}`, ...flags];
    const start = performance.now();
    outputs.add(execFileSync(process.execPath, args, { encoding: "utf8", stdio: "pipe", maxBuffer: 2 ** 26 }));
    return (performance.now() - start) / 1000;
  };
  const rounds = Array.from({ length: ROUNDS }, () => engines.map(secondsOf));
  if (outputs.size > 1) throw new Error(`the engines disagree on ${members} members of ${days} days`);
  return engines.map((_, k) => Math.min(...rounds.map((round) => round[k])));
}

const redis = spawnSync("redis-server", ["--version"]).status === 0 ? await startRedis() : undefined;
const engines: Record<string, string[]> = {
  "plain loop": ["threads.js", "--workers=0"],
  "2 threads": ["threads.js", "--workers=2"],
  ...(redis && { "queue, 2 workers": ["queue.js", "--workers=2", `--redis=${redis.url}`] }),
};
/** Arguments choose among the sizes by their members. */
const only = process.argv.slice(2).map(Number);
const line = (cells: unknown[]): void => console.log(`| ${cells.join(" | ")} |`);

try {
  console.log(`Node ${process.versions.node}, ${availableParallelism()} cores of ${cpus()[0].model}.`);
  console.log(`Seconds for the whole command, best of ${ROUNDS}, with the speed against the plain loop.\n`);
  const header = ["members", "days each", ...Object.keys(engines)];
  line(header);
  line(header.map(() => "--:"));
  for (const [members, days] of SIZES.filter(([members]) => only.length === 0 || only.includes(members))) {
    const [plain, ...others] = race(Object.values(engines), members, days);
    const cells = others.map((seconds) => `${seconds.toFixed(2)} (${(plain / seconds).toFixed(2)}×)`);
    line([...[members, days].map((count) => count.toLocaleString("en")), plain.toFixed(2), ...cells]);
  }
  if (!redis) console.log("\nThe queue was left out, since it needs redis-server.");
} finally {
  redis?.stop();
}
