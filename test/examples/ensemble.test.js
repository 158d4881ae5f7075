import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, readFileSync, renameSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { Redis } from "ioredis";
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { ROOT, workspace } from "../support/command.js";
import { expectClose } from "../support/numbers.js";
import { describeWith } from "../support/tools.js";

const DAYS = 40;
const SIZE = ["--members", "12", "--days", String(DAYS)];

/** The example's model, with members that go wrong as the environment says. */
const TROUBLED_MODEL = `
import { writeSync } from "node:fs";
import { prepare as prepareSound } from "./sound-model.js";
export { loadWeather } from "./sound-model.js";
export function prepare(table) {
  console.error("prepared");
  const run = prepareSound(table);
  return (member, days) => {
    if (member == process.env.THROWS) throw new Error("the pond ran dry");
    if (process.env.EXITS?.split(",").includes(String(member))) process.exit(3);
    if (member == process.env.HANGS) {
      writeSync(2, "hanging");
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 60_000);
    }
    return run(member, days);
  };
}`;

const { folder, path } = workspace({ "package.json": '{ "type": "module" }' });
cpSync(join(ROOT, "examples"), folder, { recursive: true });
renameSync(path("ensemble/model.js"), path("ensemble/sound-model.js"));
writeFileSync(path("ensemble/model.js"), TROUBLED_MODEL);
mkdirSync(path("node_modules"));
symlinkSync(ROOT, path("node_modules/forcings"), "junction");
for (const name of ["workerpool", "bullmq", "ioredis"]) {
  symlinkSync(join(ROOT, "node_modules", name), path(`node_modules/${name}`), "junction");
}

const children = [];
afterAll(() => {
  for (const child of children) child.kill("SIGKILL");
});

function start(program, args, env) {
  const child = spawn(program, args, { cwd: path("ensemble"), env: { ...process.env, REDIS_URL: "", ...env } });
  children.push(child);
  const said = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) child[stream].on("data", (text) => (said[stream] += text));
  return {
    child,
    ended: once(child, "close").then(([status]) => ({ status, ...said })),
    hasSaid: (words) => vi.waitFor(() => expect(said.stdout + said.stderr).toContain(words), 60_000),
  };
}

const node = (args, env) => start(process.execPath, args, env);

/** The output of a plain loop, which every engine must repeat to the byte. */
let plain;
beforeAll(async () => {
  plain = (await node([join(ROOT, "examples/ensemble/threads.js"), ...SIZE, "--workers", "0"]).ended).stdout;
});

const without = (...members) => plain.replace(new RegExp(`^(${members.join("|")}),.*\n`, "gm"), "");

it("each member has rates of its own, and the exact solution for them", () => {
  const numbersIn = (text) => Array.from(text.matchAll(/^\d+\S*?,(.*)/gm), ([, cells]) => cells.split(",").map(Number));
  const weather = numbersIn(readFileSync(path("seattle-weather.csv"), "utf8"));
  const air = weather.map(([, high, low]) => (high + low) / 2);
  const members = numbersIn(plain);
  expect(new Set(members.flatMap((rates) => rates.slice(0, 2))).size).toBe(24);
  for (const [exchange, drainage, ...peaks] of members) {
    const [temp, store] = [[8], [0]];
    for (let day = 0; day < DAYS; day++) {
      const [lag, level] = [(air[day + 1] - air[day]) / exchange, weather[day][0] / drainage];
      temp.push(air[day + 1] - lag + (temp[day] - air[day] + lag) * Math.exp(-exchange));
      store.push(level + (store[day] - level) * Math.exp(-drainage));
    }
    expectClose(peaks, [Math.max(...temp), Math.max(...store)], 1e-5);
  }
});

describe("on threads", () => {
  it("gives the same bytes, and prepares once in each worker", async () => {
    const { status, stdout, stderr } = await node(["threads.js", ...SIZE, "--workers", "2"]).ended;
    expect({ status, stdout }).toEqual({ status: 0, stdout: plain });
    expect(stderr.match(/prepared/g)).toHaveLength(2);
  });

  it("names a member that throws or ends its thread, and loses no other", async () => {
    const { status, stdout, stderr } = await node(["threads.js", ...SIZE, "--workers", "1"], {
      THROWS: 1,
      EXITS: "7,12",
    }).ended;
    expect({ status, stdout }).toEqual({ status: 1, stdout: without(1, 7, 12) });
    expect(stderr).toMatch(/member 1 failed: the pond ran dry.*member 7 failed.*failed: 1, 7, 12\n/s);
  });

  it("refuses a bad count", async () => {
    const { status, stderr } = await node(["threads.js", "--members", "1.5"]).ended;
    expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringMatching(/^--members is "1.5"; give/) });
  });
});

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

describeWith(["redis-server"], "on a queue", () => {
  let server;
  let url;
  beforeAll(async () => {
    const port = await freePort();
    url = `redis://127.0.0.1:${port}`;
    server = start("redis-server", ["--bind", "127.0.0.1", "--port", port, "--save", ""]);
    await server.hasSaid("Ready to accept connections");
  });

  it("gives every member once, though a worker is killed while it runs one", async () => {
    const worker = (env) => node(["queue-worker.js", "--redis", url, "--patience", "1"], env);
    const doomed = worker({ HANGS: 5 });
    const run = node(["queue.js", "--redis", url, ...SIZE]);
    await doomed.hasSaid("hanging");
    doomed.child.kill("SIGKILL");
    const heir = worker();
    expect(await run.ended).toMatchObject({ status: 0, stdout: plain });
    heir.child.kill();
    expect((await heir.ended).stderr.match(/prepared/g)).toHaveLength(1);
  });

  it("names a member that throws, loses no other, and leaves no job or table behind", async () => {
    const { status, stdout, stderr } = await node(["queue.js", ...SIZE, "--workers", "2"], {
      REDIS_URL: url,
      THROWS: 3,
    }).ended;
    expect({ status, stdout }).toEqual({ status: 1, stdout: without(3) });
    expect(stderr).toContain("member 3 failed: the pond ran dry");
    const redis = new Redis(url);
    const keys = await redis.keys("*");
    await redis.quit();
    expect(keys.filter((key) => /:table:|:\d+$/.test(key))).toEqual([]);
  });

  it("stops and says so when the server goes away", async () => {
    const run = node(["queue.js", "--redis", url, ...SIZE]);
    await run.hasSaid("waiting for a worker");
    server.child.kill();
    expect(await run.ended).toMatchObject({ status: 1, stderr: expect.stringContaining("no connection to Redis at") });
  });
});
