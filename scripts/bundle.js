// The builds for browsers.
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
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

/**
 * Properties of the engine's own objects, which the browser build shortens. None may be an option, a public field,
 * an export of the kernel or a name of the platform, nor be reached through a string.
 */
const INNER_PROPERTIES = `
  address arena arriveAt bound bounds chunkValues coefficient coefficients crowd curve cycle cycleEnd degree doubles
  endAt endSlopes endValue fillHand forgetAll frequency generation hand integers isBridged isFirst isFlat isLast
  isRoaming jumps lastBucket makeRoom openBounds piece pieces refusalsLeft reloaded remainders roamTo secants sides
  slack starts stepAside stride sums takePiece tidy valueViews widths`;

/** dist/browser/forcings.js and the files that it imports. */
export async function bundleLibrary() {
  const shared = { ...FOR_BROWSERS, format: "esm" };
  // A bundler drops an unused file more surely than an unused initialiser. Two more entries, which are thrown away,
  // split the code into the engine and the rest, and leave only re-exports in forcings.js.
  await build({
    ...shared,
    entryPoints: { forcings: "src/index.ts", engine: "src/engine/interpolant.ts" },
    stdin: { contents: 'export * from "./src/index.ts";', resolveDir: "." },
    splitting: true,
    mangleProps: new RegExp(`^(${INNER_PROPERTIES.trim().split(/\s+/).join("|")})$`),
    outdir: "dist/browser",
    plugins: [librariesAsSiblings, kernelAsBytes],
  });
  for (const entry of ["engine", "stdin"]) rmSync(`dist/browser/${entry}.js`);
  for (const { name, contents } of Object.values(LIBRARIES)) {
    const stdin = { contents, resolveDir: "." };
    await build({ ...shared, stdin, outfile: `dist/browser/${name}.js`, banner: { js: notice(name) } });
  }
}

/** One file of the viewer with all that it imports. @param {string} file @param {import("esbuild").BuildOptions} options */
async function viewerPart(file, options = {}) {
  const { outputFiles } = await build({
    ...FOR_BROWSERS,
    entryPoints: [`src/viewer/${file}`],
    alias: { "csv-parse/sync": "csv-parse/browser/esm/sync" },
    write: false,
    ...options,
  });
  return outputFiles[0].text;
}

/** dist/viewer.html: the empty page, into which `forcings plot` puts a file. */
export async function bundleViewer() {
  const define = {
    WORKER_SOURCE: JSON.stringify(await viewerPart("reader.worker.ts")),
    // uPlot hands this to Intl as it loads, which throws on a locale such as "en-US@posix".
    "navigator.language": '"en"',
  };
  const banner = { js: ["uplot", "csv-parse"].map(notice).join("\n") };
  const parts = { style: await viewerPart("style.css"), script: await viewerPart("main.ts", { define, banner }) };
  const page = readFileSync("src/viewer/page.html", "utf8").replace(
    /\/\* (style|script) \*\//g,
    (_, part) => parts[part],
  );
  writeFileSync("dist/viewer.html", page);
}
