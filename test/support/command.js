// Runs the built command in a scratch folder, as a user would.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const COMMAND = join(ROOT, "dist/cli/main.js");

/** A folder with these files, removed after the test file. @param {Record<string, string | Uint8Array>} files */
export function workspace(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "forcings-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  /** @param {string} name */
  const path = (name) => join(folder, name);
  for (const [name, content] of Object.entries(files)) writeFileSync(path(name), content);
  /** @param {string} program @param {string[]} args @param {string | Uint8Array} input */
  const run = (program, args, input) => {
    // A zone far from UTC shows up any use of local time. Extra certificates would only slow each start.
    const env = { ...process.env, TZ: "Pacific/Chatham", NODE_EXTRA_CA_CERTS: undefined };
    const options = { cwd: folder, input, env, encoding: "utf8", maxBuffer: 2 ** 28, timeout: 60_000 };
    const { status, stdout, stderr } = spawnSync(program, args, options);
    return { status, stdout, stderr };
  };
  /** @param {string | string[]} args @param {string | Uint8Array} [input] */
  const forcings = (args, input = "") =>
    run(process.execPath, [COMMAND, ...(typeof args === "string" ? args.split(" ").filter(Boolean) : args)], input);
  /** A line of the shell, in which `forcings` is the built command. @param {string} line */
  const shell = (line) =>
    run("sh", ["-c", `node=$0 main=$1; forcings() { "$node" "$main" "$@"; }; ${line}`, process.execPath, COMMAND], "");
  return { folder, path, forcings, shell };
}
