import { expect, it } from "vitest";
import { workspace } from "../support/command.js";
import { describeWith } from "../support/tools.js";
import { drop, pixelsOf, position, press, readings, setField, spot, useViewer, whenRead } from "./support.js";

const days = Array.from({ length: 21 }, (_, day) => day);
const OBSERVED = "Datum;level;gauge\n13.01.2020;30;7\n21.01.2020;38;9\n";
const place = workspace({
  "run.csv": `date,flow,level\n${days.map((day) => `2020-01-${String(day + 3).padStart(2, "0")},${day},${2 * day}`).join("\n")}`,
  "plain.csv": `time,level\n${days.map((day) => `${day},${2 * day}`).join("\n")}`,
  "observed.csv": OBSERVED,
});
const [FIRST, SECOND] = [
  [0, 114, 178],
  [213, 94, 0],
];

/** For each chart, the column and the file of each of its lines. */
const charts = (page) =>
  page.$$eval(".chart", (all) =>
    all.map((chart) => Array.from(chart.querySelectorAll(".title"), (title) => title.textContent)),
  );

describeWith(["chromium"], "a run over its observations", () => {
  const view = useViewer(place);

  it("shares a chart by name, on one clock, with the sparse data as points", async () => {
    const page = await view(["run.csv", "observed.csv", "--time-unit", "d", "--origin", "start"]);
    expect(await charts(page)).toEqual([
      ["level run.csv", "level observed.csv"],
      ["flow run.csv"],
      ["gauge observed.csv"],
    ]);
    await page.mouse.move(...(await spot(page, 0.5)));
    expect([await position(page), await readings(page)]).toEqual([
      "at 2020-01-13",
      ["20", "20", "30", "10", "10", "7"],
    ]);
    expect(await pixelsOf(page, FIRST)).toBeGreaterThan(300);
    expect(await pixelsOf(page, SECOND)).toSatisfy((count) => count > 30 && count < 100);
    await page.getByLabel("curve").nth(1).check();
    expect(await pixelsOf(page, SECOND)).toBeGreaterThan(150);
  });

  it("takes a dropped file, moves any column onto another's chart and back, and closes a file", async () => {
    const page = await view(["run.csv"]);
    await drop(page, "observed.csv", OBSERVED);
    await page.getByLabel("Move gauge").selectOption({ label: "flow" });
    await page.getByLabel("Move level of run.csv").selectOption({ label: "a chart of its own" });
    expect(await charts(page)).toEqual([
      ["level observed.csv"],
      ["flow run.csv", "gauge observed.csv"],
      ["level run.csv"],
    ]);
    await page.getByLabel("Move level of run.csv").selectOption({ label: "level" });
    expect((await charts(page))[0]).toEqual(["level run.csv", "level observed.csv"]);
    await press(page, "Close run.csv");
    await whenRead(page);
    expect(await charts(page)).toEqual([["level "], ["gauge "]]);
  });

  it("asks what a run's plain numbers count before it lays dates over them", async () => {
    const page = await view(["plain.csv"]);
    await drop(page, "observed.csv", OBSERVED);
    expect(await page.textContent("#error")).toMatch(/observed.csv has dates, and plain.csv has none.*“Time format”/);
    await press(page, "plain.csv");
    await setField(page, "Time format", "days since 2020-01-03");
    await page.mouse.move(...(await spot(page, 0.5)));
    expect([await position(page), await readings(page)]).toEqual(["at 2020-01-13", ["20", "20", "30", "7"]]);
  });

  it("follows the system's theme, on the canvas too", async () => {
    const page = await view(["observed.csv"], { colorScheme: "dark" });
    const paper = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    const [LIGHT_INK, DARK_INK] = [
      [227, 232, 238],
      [28, 37, 48],
    ];
    expect([await paper(), await pixelsOf(page, [...DARK_INK, 255])]).toEqual(["rgb(20, 24, 29)", 0]);
    expect(await pixelsOf(page, [...LIGHT_INK, 255])).toBeGreaterThan(10);
    await page.emulateMedia({ colorScheme: "light" });
    await expect.poll(() => pixelsOf(page, [...DARK_INK, 255]), { timeout: 30_000 }).toBeGreaterThan(10);
    expect(await paper()).toBe("rgb(254, 254, 254)");
  });
});
