import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { build as esbuild } from "esbuild";
import { build as vite } from "vite";
import { beforeAll, expect, it } from "vitest";
import * as inNode from "../../src/index.js";
import { ROOT, workspace } from "../support/command.js";
import { describeWith } from "../support/tools.js";
import { page, SHOW, useSite } from "./site.js";
import { work } from "./work.js";

const PLAIN = "./node_modules/forcings/dist/browser/forcings.js";
const script = (from, finish) =>
  `import * as forcings from "${from}"; import { work } from "./work.js"; work(forcings).then(${finish});`;

const { folder, path } = workspace({
  "work.js": readFileSync(new URL("work.js", import.meta.url)),
  "plain.js": script(PLAIN, SHOW),
  "plain.html": page('type="module" src="plain.js"'),
  "strict.html": page(
    'type="module" src="plain.js"',
    `<meta http-equiv="Content-Security-Policy" content="script-src 'self'">`,
  ),
  "worker.js": script(PLAIN, "(result) => postMessage(result)"),
  "boss.js": `new Worker("worker.js", { type: "module" }).onmessage = ({ data }) => (${SHOW})(data);`,
  "worker.html": page('src="boss.js"'),
  "app.js": script("forcings", SHOW),
  "index.html": page('type="module" src="./app.js"'),
  "iife.html": page('src="iife.js"'),
});

describeWith(["chromium"], "the built package in Chromium", () => {
  const visit = useSite(path);

  beforeAll(() => {
    for (const part of ["package.json", "dist/browser"]) {
      cpSync(join(ROOT, part), path(`node_modules/forcings/${part}`), { recursive: true });
    }
  });

  async function expectNodesAnswers(address, backend = "wasm") {
    const { result } = await visit(address);
    expect(result).toEqual({ numbers: (await work(inNode)).numbers, backend, rain: 3, x: 6 });
  }

  it("runs from a plain module script, and reads a Blob", () => expectNodesAnswers("plain.html"));
  it("fetches no format's code to read text", async () => {
    const { scripts } = await visit("plain.html");
    expect(scripts.sort()).toEqual(["engine.js", "forcings.js", "library.js", "plain.js", "work.js"]);
  });
  it("runs in a Worker", () => expectNodesAnswers("worker.html"));
  it("gives the same numbers from JavaScript where a policy forbids WASM", () =>
    expectNodesAnswers("strict.html", "js"));

  it("runs from a Vite build", async () => {
    await vite({ root: folder, base: "./", configFile: false, logLevel: "warn" });
    await expectNodesAnswers("dist/index.html");
  });

  it("runs from an es2020 IIFE that esbuild makes with no settings", async () => {
    const { warnings } = await esbuild({
      entryPoints: [path("app.js")],
      bundle: true,
      target: "es2020",
      outfile: path("iife.js"),
    });
    expect(warnings).toEqual([]);
    await expectNodesAnswers("iife.html");
  });
});
