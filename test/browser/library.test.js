import { once } from "node:events";
import { cpSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { build as esbuild } from "esbuild";
import { build as vite } from "vite";
import { afterAll, beforeAll, expect, it } from "vitest";
import * as inNode from "../../src/index.js";
import { useChromium } from "../support/browser.js";
import { ROOT, workspace } from "../support/command.js";
import { describeWith } from "../support/tools.js";
import { work } from "./work.js";

const PLAIN = "./node_modules/forcings/dist/browser/forcings.js";
const SHOW = "(result) => { document.body.textContent = JSON.stringify(result); }";
const script = (from, finish) =>
  `import * as forcings from "${from}"; import { work } from "./work.js"; work(forcings).then(${finish});`;
const page = (attributes, head = "") => `<!doctype html>${head}<body><script ${attributes}></script></body>`;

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
  const newPage = useChromium();
  const server = createServer(({ url }, response) => {
    try {
      const content = readFileSync(path(url));
      response.writeHead(200, { "content-type": url.endsWith(".js") ? "text/javascript" : "text/html" }).end(content);
    } catch {
      response.writeHead(404).end();
    }
  });

  beforeAll(async () => {
    for (const part of ["package.json", "dist/browser"]) {
      cpSync(join(ROOT, part), path(`node_modules/forcings/${part}`), { recursive: true });
    }
    await once(server.listen(0, "127.0.0.1"), "listening");
  });
  afterAll(() => server.close());

  async function expectNodesAnswers(address, backend = "wasm") {
    const tab = await newPage();
    await tab.goto(`http://127.0.0.1:${server.address().port}/${address}`);
    const result = JSON.parse(await tab.getByText('"backend"').textContent());
    expect(result).toEqual({ numbers: (await work(inNode)).numbers, backend, rain: 3, x: 6 });
  }

  it("runs from a plain module script, and reads a Blob", () => expectNodesAnswers("plain.html"));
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
