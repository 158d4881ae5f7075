// A folder of pages, served to a browser.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname } from "node:path";
import { afterAll, beforeAll } from "vitest";
import { useChromium } from "../support/browser.js";

/** The source of a function that puts a page's result where {@link useSite} finds it. */
export const SHOW = "(result) => { document.body.textContent = JSON.stringify({ result }); }";

/** A page with one script. */
export const page = (attributes, head = "") => `<!doctype html>${head}<body><script ${attributes}></script></body>`;

const TYPES = { ".js": "text/javascript", ".css": "text/css" };

/**
 * Serves files for one `describeWith` block. The function that it gives makes a URL of a file's name.
 *
 * @param {(name: string) => string} path
 */
export function useServer(path) {
  const server = createServer(({ url }, response) => {
    try {
      const content = readFileSync(path(url));
      response.writeHead(200, { "content-type": TYPES[extname(url)] ?? "text/html" }).end(content);
    } catch {
      response.writeHead(404).end();
    }
  });
  beforeAll(() => once(server.listen(0, "127.0.0.1"), "listening"));
  afterAll(() => server.close());
  return (name) => `http://127.0.0.1:${server.address().port}/${name}`;
}

/**
 * Gives a function that opens a page in Chromium, and gives its result with the names of the scripts that it fetched.
 *
 * @param {(name: string) => string} path
 */
export function useSite(path) {
  const newPage = useChromium();
  const urlOf = useServer(path);
  return async (address) => {
    const tab = await newPage();
    const scripts = [];
    tab.on("request", (request) => scripts.push(...(request.url().match(/[^/]+\.js$/) ?? [])));
    await tab.goto(urlOf(address));
    const shown = await tab.getByText('"result"').textContent();
    await tab.close();
    return { ...JSON.parse(shown), scripts };
  };
}
