// The frames of examples/browser, while the sensor reports and a slider moves in every frame.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import puppeteer from "puppeteer-core";

const [WARM_UP, FRAMES] = [60, 300];
const TYPES: Record<string, string> = { ".js": "text/javascript", ".css": "text/css", ".html": "text/html" };
/** Only an isolated page has a fine clock. */
const ISOLATED = { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" };

/** Runs in the page. For each frame, the milliseconds that the page's callbacks took, and those since the frame before. */
async function timeFrames(count: number): Promise<{ script: number; interval: number }[]> {
  const request = requestAnimationFrame.bind(window);
  let script = 0;
  window.requestAnimationFrame = (callback) =>
    request((time) => {
      const start = performance.now();
      callback(time);
      script += performance.now() - start;
    });
  const slider = document.querySelector("[name=warming]") as HTMLInputElement;
  const frames = [];
  for (let last = await new Promise<number>(request); frames.length < count; script = 0) {
    slider.value = String(3 * Math.sin(frames.length / 10));
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    const now = await new Promise<number>(request);
    frames.push({ script, interval: now - last });
    last = now;
  }
  return frames;
}

function medianAnd95th(values: number[]): string {
  values.sort((a, b) => a - b);
  return [0.5, 0.95].map((share) => values[Math.floor(share * values.length)].toFixed(1)).join(", ");
}

const server = createServer(({ url = "" }, response) => {
  const content = readFileSync(`.${url}`);
  response.writeHead(200, { ...ISOLATED, "Content-Type": TYPES[extname(url)] ?? "text/plain" }).end(content);
});
await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));

console.log(`Milliseconds: the median and the 95th percentile of ${FRAMES} frames. A screen at 60 Hz allows 16.7.\n`);
console.log("| browser | running and drawing, in a frame | from frame to frame |\n| --- | --: | --: |");
for (const program of ["chromium", "firefox-esr"]) {
  const browser = await puppeteer.launch({
    browser: program === "chromium" ? "chrome" : "firefox",
    executablePath: String(execFileSync("which", [program])).trim(),
    // Chromium does not start as root without this.
    args: program === "chromium" && process.getuid?.() === 0 ? ["--no-sandbox"] : [],
    defaultViewport: { width: 1280, height: 800 },
  });
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/examples/browser/index.html`);
  await page.waitForSelector("#most-store:not(:empty)");
  const frames = (await page.evaluate(timeFrames, WARM_UP + FRAMES)).slice(WARM_UP);
  const figures = (["script", "interval"] as const).map((part) => medianAnd95th(frames.map((frame) => frame[part])));
  console.log(`| ${await browser.version()} | ${figures.join(" | ")} |`);
  await browser.close();
}
server.close();
