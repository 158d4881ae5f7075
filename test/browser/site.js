// A folder of pages, served to Chromium.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { afterAll, beforeAll } from "vitest";
import { useChromium } from "../support/browser.js";

/** The source of a function that puts a page's result where {@link useSite} finds it. */
export const SHOW = "(result) => { document.body.textContent = JSON.stringify({ result }); }";

/** A page with one script. */
export const page = (attributes, head = "") => `<!doctype html>${head}<body><script ${attributes}></script></body>`;

/**
 * Serves files for one `describeWith` block. The function that it gives opens a page, and gives the page's result with
 * the names of the scripts that it fetched.
 *
 * @param {(name: string) => string} path
 */
export function useSite(path) {
  const newPage = useChromium();
  const server = createServer(({ url }, response) => {
    try {
      const content = readFileSync(path(url));
      response.writeHead(200, { "content-type": url.endsWith(".js") ? "text/javascript" : "text/html" }).end(content);
    } catch {
      response.writeHead(404).end();
    }
  });
  beforeAll(() => once(server.listen(0, "127.0.0.1"), "listening"));
  afterAll(() => server.close());

  return async (address) => {
    const tab = await newPage();
    const scripts = [];
    tab.on("request", (request) => scripts.push(...(request.url().match(/[^/]+\.js$/) ?? [])));
    await tab.goto(`http://127.0.0.1:${server.address().port}/${address}`);
    return { ...JSON.parse(await tab.getByText('"result"').textContent()), scripts };
  };
}
