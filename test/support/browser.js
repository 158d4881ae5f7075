import { execSync } from "node:child_process";
import { chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";

export const pathOf = (program) => execSync(`command -v ${program}`, { encoding: "utf8" }).trim();

/** Starts Debian's Chromium for one `describeWith` block. A page that throws fails its test. */
export function useChromium() {
  /** @type {import("playwright-core").Browser} */
  let browser;
  /** @type {Error[]} */
  const errors = [];
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: pathOf("chromium") });
  });
  afterEach(() => expect(errors.splice(0)).toEqual([]));
  afterAll(() => browser?.close());
  /** @param {import("playwright-core").BrowserContextOptions} [options] */
  return async (options) => {
    const page = await browser.newPage(options);
    page.on("pageerror", (error) => errors.push(error));
    return page;
  };
}
