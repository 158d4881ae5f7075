// These need the registry and build the package twice, so they run only with CI=true.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { beforeAll, describe, expect, it } from "vitest";
import { ROOT, workspace } from "../support/command.js";

const { path } = workspace();
const SOURCES = path("sources");

function run(cwd, command, ...args) {
  return execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" }).trim();
}

describe.runIf(process.env.CI === "true")("installed outside the checkout (needs CI=true)", () => {
  beforeAll(() => {
    const files = run(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
    for (const file of files) if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(SOURCES, file));
    run(SOURCES, "git", "init");
    run(SOURCES, "git", "add", ".");
    run(SOURCES, "git", "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-m", "Copy");
  });

  const WAYS = {
    "a git URL": () => `git+${pathToFileURL(SOURCES)}`,
    "npm pack": () => join(SOURCES, run(SOURCES, "npm", "pack").split("\n").at(-1)),
  };

  it.each(Object.keys(WAYS))("from %s, import, require and npx work", { timeout: 600_000 }, (way) => {
    const project = path(way);
    mkdirSync(project);
    writeFileSync(join(project, "package.json"), "{}");
    writeFileSync(join(project, "line.csv"), "t,y\n0,2\n1,4\n");
    run(project, "npm", "install", "--no-audit", "--prefer-offline", WAYS[way]());

    const use = "console.log(interpolate([0, 1], [2, 4])(0.5))";
    expect(run(project, "node", "--input-type=module", "-e", `import { interpolate } from "forcings"; ${use}`)).toBe(
      "3",
    );
    expect(run(project, "node", "-e", `const { interpolate } = require("forcings"); ${use}`)).toBe("3");
    expect(run(project, "npx", "--no", "--", "forcings", "resample", "line.csv", "--at", "0.5")).toBe("t,y\n0.5,3");
    // A format's library comes with the package, but for the optional one.
    writeFileSync(join(project, "line.gz"), gzipSync("t,y\n0,2\n1,4\n"));
    expect(run(project, "npx", "--no", "--", "forcings", "resample", "line.gz", "--at", "0.5")).toBe("t,y\n0.5,3");
    expect(existsSync(join(project, "node_modules/h5wasm"))).toBe(false);
    expect(run(project, "npx", "--no", "--", "forcings", "plot", "line.csv")).toMatch(/^<!doctype html>/);
  });
});
