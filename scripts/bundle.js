// The library for Node and for browsers. Rolldown bundles it because it keeps top-level `const`, which V8 folds into
// the lookups' code; esbuild would write `var`.
import { readFileSync } from "node:fs";
import { build } from "rolldown";
import { BROWSER_ALIASES, BROWSER_SYNTAX } from "./browsers.js";
import { licencesOf } from "./licences.js";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));

/** @param {Record<string, string>} packages @returns {RegExp[]} */
const importsOf = (packages) => Object.keys(packages).map((name) => new RegExp(`^${name}(/|$)`));

/**
 * A user's bundler drops an unused file more surely than an unused initialiser. So the entry holds only re-exports,
 * `interpolate` has one file, and the rest another. Each binary format is a further file, loaded when it is met.
 *
 * @type {import("rolldown").OutputOptions}
 */
const OUTPUT = {
  format: "esm",
  codeSplitting: {
    groups: [
      { name: "engine", test: /src[\\/]engine[\\/]interpolant\.ts$/ },
      { name: "library", test: /src[\\/]index\.ts$/ },
    ],
  },
  postBanner: ({ moduleIds }) => licencesOf(moduleIds),
};

/** dist/index.js and dist/cli/main.js, which share the files of dist/node. Names are kept, for stack traces. */
export function bundleForNode() {
  return build({
    input: { index: "src/index.ts", "cli/main": "src/cli/main.ts" },
    platform: "node",
    external: importsOf({ ...manifest.dependencies, ...manifest.peerDependencies }),
    output: {
      ...OUTPUT,
      dir: "dist",
      chunkFileNames: "node/[name].js",
      sourcemap: true,
      minifyInternalExports: false,
      comments: { jsdoc: false },
    },
  });
}

/** dist/browser/forcings.js and the files that it imports. It needs no other package, but for the optional peers. */
export function bundleForBrowsers() {
  return build({
    input: { forcings: "src/index.ts" },
    platform: "browser",
    resolve: { alias: BROWSER_ALIASES },
    external: Object.keys(manifest.peerDependencies),
    transform: { target: BROWSER_SYNTAX },
    output: { ...OUTPUT, dir: "dist/browser", chunkFileNames: "[name].js", minify: true },
  });
}
