// The builds for browsers.
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { build } from "esbuild";

const FOR_BROWSERS = { bundle: true, minify: true, target: "es2020", legalComments: "none", logLevel: "warning" };

/** What the library takes from other packages, by the path that it imports. */
const LIBRARIES = {
  "csv-parse/sync": { name: "csv-parse", contents: 'export { parse } from "csv-parse/browser/esm/sync";' },
  dopri: { name: "dopri", contents: 'export { Dopri } from "dopri";' },
};

/** A package's licence as a comment that minifiers keep. @param {string} name */
function notice(name) {
  const folder = `node_modules/${name}`;
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return `/*! ${name}\n\n${readFileSync(`${folder}/${file}`, "utf8").trim()}\n*/`;
}

/** @type {import("esbuild").Plugin} */
const librariesAsSiblings = {
  name: "libraries as siblings",
  setup: ({ onResolve }) =>
    onResolve({ filter: /^[^.]/ }, ({ path }) =>
      path in LIBRARIES ? { path: `./${LIBRARIES[path].name}.js`, external: true } : undefined,
    ),
};

/**
 * Gzip does poorly on base64, so the kernel's bytes stand as they are, which saves 0.8 kB.
 *
 * @type {import("esbuild").Plugin}
 */
const kernelAsBytes = {
  name: "kernel as bytes",
  setup: ({ onLoad }) =>
    onLoad({ filter: /kernel\.generated\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(
        /"(.+)"/,
        (_, base64) => `/* @__PURE__ */ btoa(${JSON.stringify(atob(base64))})`,
      ),
      loader: "ts",
    })),
};

/** dist/browser/forcings.js and the files that it imports. */
export async function bundleLibrary() {
  const shared = { ...FOR_BROWSERS, format: "esm" };
  // A bundler drops an unused file more surely than an unused initialiser. A second entry splits the engine off.
  await build({
    ...shared,
    entryPoints: { forcings: "src/index.ts", splitter: "src/engine/interpolant.ts" },
    splitting: true,
    chunkNames: "engine",
    outdir: "dist/browser",
    plugins: [librariesAsSiblings, kernelAsBytes],
  });
  rmSync("dist/browser/splitter.js");
  for (const { name, contents } of Object.values(LIBRARIES)) {
    const stdin = { contents, resolveDir: "." };
    await build({ ...shared, stdin, outfile: `dist/browser/${name}.js`, banner: { js: notice(name) } });
  }
}
