// dist/viewer.html: the empty page, into which `forcings plot` puts a file. It holds all that it needs.
import { readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { BROWSER_ALIASES, BROWSER_SYNTAX } from "./browsers.js";
import { licencesOf } from "./licences.js";

/** One file of the viewer with all that it imports. @param {string} file @param {Record<string, string>} [define] */
async function bundlePart(file, define) {
  const { outputFiles, metafile } = await build({
    entryPoints: [`src/viewer/${file}`],
    bundle: true,
    minify: true,
    target: BROWSER_SYNTAX,
    alias: BROWSER_ALIASES,
    // It is larger than all the rest, so the viewer refuses NetCDF-4 before it would be loaded.
    external: ["h5wasm"],
    define,
    legalComments: "none",
    logLevel: "warning",
    metafile: true,
    write: false,
  });
  return { text: outputFiles[0].text, sources: Object.keys(metafile.inputs) };
}

export async function bundleViewer() {
  const [style, worker] = await Promise.all([bundlePart("style.css"), bundlePart("reader.worker.ts")]);
  const main = await bundlePart("main.ts", {
    WORKER_SOURCE: JSON.stringify(worker.text),
    // uPlot hands this to Intl as it loads, which throws on a locale such as "en-US@posix".
    "navigator.language": '"en"',
  });
  const licences = licencesOf([style, worker, main].flatMap((part) => part.sources));
  const parts = { style: style.text, script: `${licences}\n${main.text}` };
  const page = readFileSync("src/viewer/page.html", "utf8").replace(
    /\/\* (style|script) \*\//g,
    (_, part) => parts[part],
  );
  writeFileSync("dist/viewer.html", page);
}
