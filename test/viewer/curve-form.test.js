import { expect, it } from "vitest";
import { CURVE_OPTIONS } from "../../src/app-shared/curve-entries.js";
import { READ_OPTIONS } from "../../src/app-shared/read-entries.js";
import { METHOD_NAMES } from "../../src/methods/index.js";
import { workspace } from "../support/command.js";
import { describeWith } from "../support/tools.js";
import { pixelsOf, position, readings, saved, setField, titles, useViewer, WAIT } from "./support.js";

const place = workspace({
  "met.csv": "t,rain,dir\n0,4,350\n2,8,10\n4,2,30\n6,6,90\n",
  "months.csv": "date,flow\n2021-01-01,1\n2021-02-01,1\n2021-03-01,1\n",
  "zone.csv": "time,y\n2021-07-01 00:00,0\n2021-07-01 12:00,1\n",
});
/** The bars' ink, which is nearly transparent, and so rounded by the canvas. */
const BAR = [30, 37, 45, 34];

describeWith(["chromium"], "the viewer's settings", () => {
  const view = useViewer(place);

  it("offer every option, and every method with a line about it", async () => {
    const page = await view(["met.csv"]);
    const names = await page.locator("aside [name]").evaluateAll((fields) => fields.map(({ name }) => name));
    expect(names).toEqual(expect.arrayContaining([...CURVE_OPTIONS.keys(), ...READ_OPTIONS.keys()]));
    const methods = await page.locator(".method label").allTextContents();
    expect(methods.toSorted()).toEqual(METHOD_NAMES.toSorted());
    expect(methods.slice(0, 3)).toEqual(["linear", "constant", "pchip"]);
    expect(await page.locator(".method small", { hasText: /\w+ \w+/ }).count()).toBe(methods.length);
  });

  it("say by column what values mean, draw intervals as bars, and download their aggregates", async () => {
    const page = await view(["met.csv"]);
    expect(await pixelsOf(page, BAR)).toBeLessThan(100);
    await setField(page, "Settings for", "dir");
    await setField(page, "Full turn", "360");
    await setField(page, "Settings for", "rain");
    await setField(page, "Measured as", "total");
    expect(await pixelsOf(page, BAR)).toBeGreaterThan(10_000);
    await page.locator(".canvas").first().press("ArrowRight");
    expect([await position(page), await readings(page)]).toEqual(["at 4", ["2", "1", "30", "30"]]);

    await setField(page, "Step", "4");
    const [header, row] = (await saved(page, "Aggregated CSV")).split("\n");
    expect([header, ...row.split(",").map(Number)]).toEqual(["t,rain,dir", 0, 12, expect.closeTo(10, 9)]);
    expect(await page.textContent("#download-status")).toContain('column "dir" do not fill every interval');
  });

  it("keep a typed step when the file is read again, and drop a column's own with its file", async () => {
    const page = await view(["months.csv", "--lag", "flow=0h"]);
    expect(await page.getByLabel("Step").inputValue()).toBe("1mo");
    await setField(page, "Step", "2mo");
    await setField(page, "flow", "total");
    await page.getByRole("button", { name: "Aggregated CSV" }).click();
    expect(await page.textContent("#download-error")).toContain("“Time unit”");
    await setField(page, "Time unit", "d");
    await page.locator("#download-error").waitFor({ state: "hidden" });
    expect(await saved(page, "Aggregated CSV")).toBe("date,flow\n2021-01-01,59\n");

    await page.setInputFiles("#file", place.path("met.csv"));
    await expect.poll(() => titles(page), WAIT).toEqual(["rain", "dir"]);
    expect([await page.textContent("#error"), await page.getByLabel("Step").inputValue()]).toEqual(["", "2"]);
  });

  it("show dates in the file's zone, and note a cycle that lacks its period", async () => {
    const page = await view(["zone.csv", "--time-zone", "Europe/Berlin", "--outside", "repeat"]);
    expect(await page.textContent("#summary")).toContain("2021-07-01 to 2021-07-01T12:00:00+02:00");
    expect(await page.textContent("#notes")).toContain("“Period” to 1d");
    await setField(page, "Period", "1d");
    expect(await page.textContent("#notes")).toBe("");
  });
});
