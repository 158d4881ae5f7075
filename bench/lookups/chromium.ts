// Runs the JavaScript sides in Chromium, each in a fresh context.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { build } from "esbuild";
import { chromium } from "playwright-core";
import type { Runner } from "./runners.js";
import { SIDES } from "./sides.js";

/** Only an isolated page has a fine clock. */
const ISOLATED = { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" };

interface BrowserRunners {
  runners: Runner[];
  version: string;
  close(): Promise<void>;
}

export async function chromiumRunners(): Promise<BrowserRunners> {
  const bundle = await build({ entryPoints: ["bench/lookups/measure.ts"], bundle: true, format: "esm", write: false });
  const executablePath = process.env.CHROMIUM ?? String(execFileSync("which", ["chromium"])).trim();
  const browser = await chromium.launch({ executablePath });
  let trialFile = "";
  const server = createServer(({ url }, response) => {
    response.writeHead(200, { ...ISOLATED, "Content-Type": url === "/measure.js" ? "text/javascript" : "text/html" });
    response.end(url === "/measure.js" ? bundle.outputFiles[0].text : url === "/trial" ? readFileSync(trialFile) : "");
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));

  const runners = Object.keys(SIDES).map(
    (name): Runner => ({
      name,
      async run(spec, file, time) {
        trialFile = file;
        const page = await browser.newPage();
        await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
        const packed = 'new Float64Array(await (await fetch("/trial")).arrayBuffer())';
        const call = `measure(${JSON.stringify(name)}, ${JSON.stringify(spec)}, ${packed}, ${time})`;
        const timing = await page.evaluate(`import("/measure.js").then(async ({ measure }) => ${call})`);
        await page.close();
        return timing as Awaited<ReturnType<Runner["run"]>>;
      },
    }),
  );
  const close = async (): Promise<void> => {
    await browser.close();
    server.close();
  };
  return { runners, version: `Chromium ${browser.version()}`, close };
}
