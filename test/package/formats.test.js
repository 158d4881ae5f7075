// The built package in a user's project, which has its dependencies, and either has the optional h5wasm or lacks it.
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { brotliCompressSync } from "node:zlib";
import { build as esbuild } from "esbuild";
import { parquetWriteBuffer } from "hyparquet-writer";
import { build as vite } from "vite";
import { beforeAll, describe, expect, it } from "vitest";
import { page, SHOW, useSite } from "../browser/site.js";
import { ROOT, workspace } from "../support/command.js";
import { SAMPLE_WRITERS, writeSampleFiles } from "../support/sample-files.js";
import { describeWith } from "../support/tools.js";

const { dependencies } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const DAYS = [1, 2, 3].map((day) => Date.UTC(2020, 0, day));
const LEVELS = [DAYS, [1, 3, 5]];
const PLAIN = "./node_modules/forcings/dist/browser/forcings.js";

const script = (from, folder, finish = SHOW) =>
  `import { loadTable } from "${from}"; import { levelsOf } from "./levels.js";
  levelsOf(loadTable, "${folder}").then(${finish});`;

const { folder, path } = workspace();

/** Writes the project into a folder of the workspace. Its packages are links, but for ours, which must not find more. */
function writeProject(name, packages) {
  for (const part of ["package.json", "dist"]) {
    cpSync(join(ROOT, part), path(`${name}/node_modules/forcings/${part}`), { recursive: true });
  }
  for (const each of packages) symlinkSync(join(ROOT, "node_modules", each), path(`${name}/node_modules/${each}`));
  const imports = packages.includes("h5wasm") ? { h5wasm: "./node_modules/h5wasm/dist/esm/hdf5_hl.js" } : {};
  const files = {
    "package.json": '{ "type": "module" }',
    "levels.js": readFileSync(new URL("../browser/levels.js", import.meta.url)),
    "node.js": script("forcings", "../", "(result) => console.log(JSON.stringify(result))"),
    "plain.js": script(PLAIN, "/"),
    "plain.html": page(
      'type="module" src="plain.js"',
      `<script type="importmap">${JSON.stringify({ imports })}</script>`,
    ),
    "app.js": script("forcings", "/"),
    "index.html": page('type="module" src="./app.js"'),
    "iife.html": page('src="iife.js"'),
  };
  for (const [file, content] of Object.entries(files)) writeFileSync(path(`${name}/${file}`), content);
}

describeWith(["chromium", ...SAMPLE_WRITERS], "every format is read", () => {
  const visit = useSite(path);
  beforeAll(() => {
    writeSampleFiles(folder);
    // Any codec but Snappy brings in a further library.
    const columnData = ["time", "level"].map((name, i) => ({ name, type: "DOUBLE", data: LEVELS[i] }));
    const options = { columnData, codec: "BROTLI", compressors: { BROTLI: brotliCompressSync } };
    writeFileSync(path("brotli.parquet"), new Uint8Array(parquetWriteBuffer(options)));
  });

  describe.each([
    ["with", ["h5wasm"], LEVELS],
    ["without", [], expect.stringMatching(/^ForcingsError: .*NetCDF-4.*npm install h5wasm/)],
  ])("%s h5wasm", (name, peers, four) => {
    beforeAll(() => writeProject(name, [...Object.keys(dependencies), ...peers]));

    function expectLevels({ "four.nc": ofFour, ...others }) {
      expect(Object.values(others)).toEqual(Array(6).fill(LEVELS));
      expect(ofFour).toEqual(four);
    }
    const expectPage = async (address) => expectLevels((await visit(`${name}/${address}`)).result);

    it("in Node", () => expectLevels(JSON.parse(execFileSync(process.execPath, ["node.js"], { cwd: path(name) }))));

    it("in Chromium, from a module script", () => expectPage("plain.html"));

    it("in Chromium, from a Vite build with no settings", async () => {
      await vite({ root: path(name), base: "./", configFile: false, logLevel: "error" });
      await expectPage("dist/index.html");
    });

    it("in Chromium, from an esbuild bundle with no settings", async () => {
      await esbuild({ entryPoints: [path(`${name}/app.js`)], bundle: true, outfile: path(`${name}/iife.js`) });
      await expectPage("iife.html");
    });
  });
});
