import { readFileSync } from "node:fs";
import { join } from "node:path";
import puppeteer from "puppeteer-core";
import { expect, it, onTestFinished } from "vitest";
import { pathOf, useChromium } from "../support/browser.js";
import { ROOT } from "../support/command.js";
import { describeWith } from "../support/tools.js";
import { useServer } from "./site.js";

const WAIT = { timeout: 60_000 };
const lines = readFileSync(join(ROOT, "examples/seattle-weather.csv"), "utf8").trim().split("\n").slice(1);

/** The most that the pond stores. Rain is constant through a day, so each day has a closed form. */
function mostStored(wetness, drainage) {
  let [store, most] = [0, 0];
  for (const line of lines.slice(0, -1)) {
    const balance = (wetness * Number(line.split(",")[1])) / drainage;
    store = balance + (store - balance) * Math.exp(-drainage);
    most = Math.max(most, store);
  }
  return most.toFixed(1);
}

function moveSlider(slider, value) {
  slider.value = value;
  slider.dispatchEvent(new Event("input", { bubbles: true }));
}

/** Playwright needs a Firefox of its own making, and Puppeteer drives Debian's. */
const useFirefox = () => async () => {
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: pathOf("firefox-esr"),
    timeout: 90_000,
  });
  onTestFinished(() => browser.close());
  return (await browser.pages())[0];
};

for (const [program, useBrowser] of [
  ["chromium", useChromium],
  ["firefox-esr", useFirefox],
]) {
  describeWith([program], `the live page in ${program}`, () => {
    const newPage = useBrowser();
    const urlOf = useServer((name) => join(ROOT, name));

    it("runs the pond again for each slider, and keeps the tank's run going as readings arrive", async () => {
      const page = await newPage();
      await page.goto(urlOf("examples/browser/index.html"));
      const shown = (id) => () => page.$eval(`#${id}`, (element) => element.textContent);
      const number = async (id) => Number(await shown(id)());
      const slide = (name, value) => page.$eval(`[name=${name}]`, moveSlider, value);

      await expect.poll(shown("most-store"), WAIT).toBe(mostStored(1, 0.1));
      const unwarmed = await number("last-temp");
      for (const [name, value] of Object.entries({ warming: 2, wetness: 1.5, drainage: 0.05 }))
        await slide(name, value);
      await expect.poll(shown("most-store"), WAIT).toBe(mostStored(1.5, 0.05));
      expect(await number("last-temp")).toBeCloseTo(unwarmed + 2, 9);

      // The air stays below 18.5 °C, so only the heater can take the water past that.
      await expect.poll(() => number("hours"), WAIT).toBeGreaterThan(0);
      const hours = await number("hours");
      expect(await number("water")).toSatisfy((water) => water > 5.5 && water < 18.5);
      await slide("heating", 10);
      await expect.poll(() => number("water"), WAIT).toBeGreaterThan(20);
      expect(await number("hours")).toBeGreaterThan(hours);
    });
  });
}
