// Drives the viewer's page as a user would.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { afterEach, expect } from "vitest";
import { useChromium } from "../support/browser.js";
import { ROOT } from "../support/command.js";

export const WAIT = { timeout: 30_000 };

const DESKTOP = { viewport: { width: 1280, height: 800 }, colorScheme: "light" };

/**
 * Gives a function that opens the page for some arguments of `forcings plot`, from the disk and with no network. Tests
 * share one tab for the mouse and one for fingers, since a new one takes longer than most of them.
 */
export function useViewer({ forcings, path }) {
  const newPage = useChromium();
  const tabs = new Map();
  const requests = [];
  afterEach(() => expect(requests.splice(0).filter((url) => !/^blob:|^file:.*\.html$/.test(url))).toEqual([]));
  return async (args, { hasTouch = false, input, ...screen } = {}) => {
    if (args.length > 0) expect(forcings(["plot", ...args, "-o", "page.html"], input).status).toBe(0);
    if (!tabs.has(hasTouch)) {
      const permissions = ["clipboard-read", "clipboard-write"];
      const device = { hasTouch, isMobile: hasTouch, permissions };
      const tab = await newPage({ offline: true, timezoneId: "America/Los_Angeles", ...device });
      tabs.set(
        hasTouch,
        tab.on("request", (request) => requests.push(request.url())),
      );
    }
    const page = tabs.get(hasTouch);
    const { viewport, colorScheme } = { ...DESKTOP, ...screen };
    await Promise.all([page.setViewportSize(viewport), page.emulateMedia({ colorScheme })]);
    if (!hasTouch) await page.mouse.move(0, 0);
    await page.goto(pathToFileURL(args.length > 0 ? path("page.html") : `${ROOT}/dist/viewer.html`).href);
    if (args.length > 0) await whenRead(page);
    return page;
  };
}

/** Waits until the files are read with the settings on the screen. */
export const whenRead = (page) => page.locator("#summary", { hasText: /rows|not read/ }).waitFor(WAIT);

/** Whether all of an element is on the screen, with nothing over it. */
export function isInSight(locator) {
  return locator.evaluate((element) => {
    const { left, top, bottom } = element.getBoundingClientRect();
    return [top + 2, bottom - 2].every((y) => element.contains(document.elementFromPoint(left + 8, y)));
  });
}

export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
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
  await whenRead(page);
}

export async function saved(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  return readFileSync(await download.path(), "utf8");
}

/** A setting's field by its label, once its group is unfolded. */
export async function fieldOf(page, label) {
  const field = page.locator("aside label", { hasText: new RegExp(`^${label} `) }).locator("input, select");
  await field.evaluate((element) => element.closest("details")?.setAttribute("open", ""));
  return field;
}

/** Types or chooses a setting, and waits for what follows from it. */
export async function setField(page, label, value) {
  const field = await fieldOf(page, label);
  if (await field.evaluate(({ tagName }) => tagName === "SELECT")) await field.selectOption(value);
  else await field.fill(value).then(() => field.blur());
  await whenRead(page);
}

export const textIn = async (page, label) => (await fieldOf(page, label)).inputValue();
