import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { afterEach, describe, expect, it, vi } from "vitest";
import { withProgress } from "../../src/cli/progress.js";
import { COMMAND, workspace } from "../support/command.js";

const { forcings, folder, path, shell } = workspace({ "line.csv": "t,y\n0,0\n10,20\n" });
const read = (name) => readFileSync(path(name), "utf8");
const drafts = () => readdirSync(folder).filter((name) => name.endsWith(".tmp"));

/** A job of ten billion rows, which ends only by being stopped. */
const endless = (...args) =>
  spawn(process.execPath, [COMMAND, "resample", "line.csv", "--step", "1e-9", ...args], { cwd: folder });

describe("the command", () => {
  it.each(["", "resample", "inspect", "fortran", "plot"])("has examples in forcings %s --help", (name) => {
    expect(forcings(`${name} --help`)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(`Examples:\n  forcings ${name}`),
    });
  });

  it.each(["", "resampel", "inspect", "inspect a b"])("exits 2 for the arguments %j", (args) => {
    expect(forcings(args)).toMatchObject({ status: 2, stdout: "" });
  });
});

describe("standard output", () => {
  it("streams, and ends quietly on a closed pipe", async () => {
    const job = endless();
    let stderr = "";
    job.stderr.on("data", (text) => {
      stderr += text;
    });
    const [first] = await once(job.stdout, "data");
    job.stdout.destroy();
    const [status] = await once(job, "close");
    expect({ start: String(first).slice(0, 4), status, stderr }).toEqual({ start: "t,y\n", status: 0, stderr: "" });
  });
});

describe("-o", () => {
  it("replaces a file through a link, and keeps its permissions", () => {
    writeFileSync(path("real.csv"), "old");
    chmodSync(path("real.csv"), 0o640);
    symlinkSync("real.csv", path("link.csv"));
    expect(forcings("resample line.csv --at 1 -o link.csv")).toEqual({ status: 0, stdout: "", stderr: "" });
    expect(read("real.csv")).toBe("t,y\n1,2\n");
    expect(lstatSync(path("link.csv")).isSymbolicLink()).toBe(true);
    expect(statSync(path("real.csv")).mode & 0o777).toBe(0o640);
  });

  it("leaves the old file after an error", () => {
    writeFileSync(path("kept.csv"), "old");
    expect(forcings("resample line.csv --at 1,99 -o kept.csv").status).toBe(1);
    expect(read("kept.csv")).toBe("old");
  });

  it("leaves the old file and no other after Ctrl-C", async () => {
    writeFileSync(path("kept.csv"), "old");
    const job = endless("-o", "kept.csv");
    try {
      await expect.poll(drafts, { timeout: 60_000 }).toHaveLength(1);
    } finally {
      job.kill("SIGINT");
    }
    const [, signal] = await once(job, "close");
    expect([signal, read("kept.csv"), drafts()]).toEqual(["SIGINT", "old", []]);
  });

  it.each([
    ["absent/out.csv", /folder does not exist/],
    [".", /it is a folder/],
  ])("says why it cannot write to %s", (target, reason) => {
    expect(forcings(`resample line.csv --at 1 -o ${target}`)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(reason),
    });
  });
});

describe("progress", () => {
  afterEach(() => vi.restoreAllMocks());

  function progressOf(millisecondsPerPiece, isTerminal) {
    let now = 0;
    vi.spyOn(performance, "now").mockImplementation(() => now);
    const write = vi.spyOn(process.stderr, "write").mockReturnValue(true);
    const pieces = [1000, 4000].map((done) => ({ text: "", done }));
    for (const _ of withProgress(pieces, 4000, isTerminal)) now += millisecondsPerPiece;
    return write.mock.calls.map(([text]) => text.replace("\r\x1b[K", ""));
  }

  it("shows for a long job, and is wiped at the end", () => {
    expect(progressOf(1000, true)).toEqual(["25% of 4,000 rows", "100% of 4,000 rows", ""]);
  });
  it("does not show for a short job", () => expect(progressOf(10, true)).toEqual([]));
  it("does not show off a terminal", () => expect(progressOf(1000, false)).toEqual([]));
});

describe("a short write", () => {
  it.each([
    "resample line.csv --step 0.01 > out",
    "resample line.csv --step 0.01 >> out",
    "resample line.csv --step 0.01 -o /dev/fd/3 3> out",
    "resample line.csv --step 0.01 -o out",
    "plot line.csv > out",
    "resample --help > out",
  ])("is an error in %s", (line) => {
    const { status, stderr } = shell(`rm -f out; ulimit -f 1; forcings ${line}`);
    expect({ status, stderr }).toEqual({
      status: 1,
      stderr: expect.stringMatching(/cannot write to .*limit on its size/),
    });
  });

  it("is an error on standard error too", () => {
    expect(shell("ulimit -f 1; forcings resample line.csv --step 0.01 -o /dev/stderr 2> out").status).toBe(1);
  });
});
