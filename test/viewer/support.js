// Drives the viewer's page as a user would.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { useChromium } from "../support/browser.js";

export const WAIT = { timeout: 60_000 };

/** Gives a function that opens the page for some arguments of `forcings plot`, from the disk and with no network. */
export function useViewer({ forcings, path }) {
  const newPage = useChromium();
  return async (args, options = {}) => {
    expect(forcings(["plot", ...args, "-o", "page.html"]).status).toBe(0);
    const page = await newPage({ offline: true, timezoneId: "America/Los_Angeles", ...options });
    const requests = [];
    page.on("request", (request) => requests.push(request.url()));
    await page.goto(pathToFileURL(path("page.html")).href);
    if (args.length > 0) await page.waitForSelector("canvas", WAIT);
    expect(requests.filter((url) => !/^blob:|page\.html$/.test(url))).toEqual([]);
    return page;
  };
}

export const position = (page) => page.textContent("#position");
export const readings = (page) => page.locator(".entry b").allTextContents();
export const titles = (page) => page.locator(".chart h2").allTextContents();

/** The place on the screen at a share of the first chart's width. */
export async function spot(page, share) {
  const { x, y, width, height } = await page.locator(".u-over").first().boundingBox();
  return [x + width * share, y + height / 2];
}

/** How many pixels of the first chart have a colour, given as red, green, blue and perhaps alpha. */
export function pixelsOf(page, colour) {
  return page.evaluate((rgb) => {
    const canvas = document.querySelector("canvas");
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    let count = 0;
    for (let i = 0; i < data.length; i += 4) if (rgb.every((part, k) => Math.abs(data[i + k] - part) < 4)) count++;
    return count;
  }, colour);
}

export async function drop(page, name, text) {
  const dataTransfer = await page.evaluateHandle(
    (file) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([file.text], file.name));
      return transfer;
    },
    { name, text },
  );
  await page.dispatchEvent("body", "drop", { dataTransfer });
}

export async function saved(page, button) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: button }).click(),
  ]);
  return readFileSync(await download.path(), "utf8");
}

/** Types or chooses a setting by its label, after unfolding its group. */
export async function setField(page, label, value) {
  const field = page.locator("aside label", { hasText: new RegExp(`^${label} `) }).locator("input, select");
  const fold = page.locator("details:not([open])", {
    has: page.locator("label", { hasText: new RegExp(`^${label} `) }),
  });
  if ((await fold.count()) > 0) await fold.locator("summary").click();
  if (await field.evaluate(({ tagName }) => tagName === "SELECT")) return field.selectOption(value);
  await field.fill(value);
  await field.blur();
}
