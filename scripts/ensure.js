// Installs and builds whatever is missing or stale. It uses Node alone, since it runs before anything is installed.
import { execSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const BUILD_INPUTS = ["assembly", "src", "scripts", "asconfig.json", "tsconfig.json", "package.json"];
const BUILD_STAMP = "node_modules/.forcings-built";

/** @param {string} path @returns {number} */
function lastChange(path) {
  const status = statSync(path);
  const inside = status.isDirectory() ? readdirSync(path).map((name) => lastChange(join(path, name))) : [];
  return Math.max(status.mtimeMs, ...inside);
}

const { dependencies, devDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
if (!Object.keys({ ...dependencies, ...devDependencies }).every((name) => existsSync(join("node_modules", name)))) {
  // An outer npm hands its own flags down; they must not turn this into a global or a pretended install.
  const flags = "--include=dev --ignore-scripts --global=false --dry-run=false";
  execSync(`npm ci ${flags}`, { stdio: ["ignore", process.stderr, "inherit"] });
}

const isBuilt =
  existsSync("dist/index.js") &&
  existsSync(BUILD_STAMP) &&
  lastChange(BUILD_STAMP) >= Math.max(...BUILD_INPUTS.map(lastChange));
if (!isBuilt || process.argv.includes("--force")) {
  await import("./build.js");
  writeFileSync(BUILD_STAMP, "");
}
