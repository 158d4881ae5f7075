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
  /** @param {string | string[]} args @param {string} [input] */
  const forcings = (args, input = "") => {
    const words = typeof args === "string" ? args.split(" ").filter(Boolean) : args;
    // A zone far from UTC shows up any use of local time.
    const env = { ...process.env, TZ: "Pacific/Chatham" };
    const options = { cwd: folder, input, env, encoding: "utf8", maxBuffer: 2 ** 28, timeout: 60_000 };
    const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...words], options);
    return { status, stdout, stderr };
  };
  return { folder, path, forcings };
}
