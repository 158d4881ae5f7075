import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { CURVE_OPTIONS } from "../../src/app-shared/curve-entries.js";
import { READ_OPTIONS } from "../../src/app-shared/read-entries.js";
import { METHOD_NAMES } from "../../src/methods/index.js";
import { workspace } from "../support/command.js";
import { describeWith } from "../support/tools.js";
import {
  drop,
  isInSight,
  pixelsOf,
  position,
  press,
  readings,
  saved,
  setField,
  spot,
  textIn,
  titles,
  useViewer,
  whenRead,
} from "./support.js";

const place = workspace({
  "met.csv": "t,rain,dir\n0,4,350\n2,8,10\n4,2,30\n6,6,90\n",
  "months.csv": "date,flow\n2021-01-01,1\n2021-02-01,1\n2021-03-01,1\n",
  "logger.csv": /file=logger.csv\n(.*?)```/s.exec(readFileSync("docs/tutorial.md", "utf8"))[1],
  "zone.csv": "time,y\n2021-07-01 00:00,0\n2021-07-01 12:00,1\n",
});
/** The bars' ink, which is nearly transparent, and so rounded by the canvas. */
const BAR = [28, 37, 48, 40];

/** A title, a file and its settings, and then the middle of the chart with the row's and the curve's value there. */
const CASES = [
  [
    "an interval, and 0 where no row is",
    "t,y\n0,4\n1,4\n4,4\n",
    { "Measured as": "total", Interval: "1", "Missing values": "0" },
    "at 2.5",
    ["–", "0"],
  ],
  [
    "stamps in the middle",
    "t,y\n0,1\n2,5\n4,9\n",
    { "Measured as": "mean", "Stamped at": "middle" },
    "at 2",
    ["5", "5"],
  ],
  [
    "totals that add up",
    "t,y\n0,1\n2,3\n2,3\n4,1\n",
    { "Measured as": "total", "Repeated times": "sum" },
    "at 3",
    ["3", "3"],
  ],
  [
    "a counter that resets",
    "t,y\n0,10\n2,16\n4,2\n",
    { "Measured as": "cumulative", "Counter resets": "true" },
    "at 2",
    ["16", "1"],
  ],
  [
    "a mean year",
    "date,y\n2021-01-01,1\n2021-07-02,2\n2022-01-01,3\n2023-01-01,8\n",
    { Period: "year", "Repeated times": "mean" },
    "at 2022-01-01",
    ["3", "4"],
  ],
  [
    "a path in JSON",
    '{"a":{"t":[0,1,2],"x":[1,1,1]},"b":{"t":[0,2],"y":[0,8]}}',
    { [READ_OPTIONS.get("path").label]: "b" },
    "at 1",
    ["–", "4"],
  ],
  [
    "a file with no times",
    "y\n5\n7\n9\n",
    { "First time": "2020-01-01", "Time step": "1d" },
    "at 2020-01-02",
    ["7", "7"],
  ],
  ["a second table in a file", "t,x\n0,1\n2,1\n\nt,y\n0,2\n4,6\n", { "Table in the file": "2" }, "at 2", ["–", "4"]],
];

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
    expect(await textIn(page, "Step")).toBe("1mo");
    await setField(page, "Step", "2mo");
    await setField(page, "flow", "total");
    await press(page, "Aggregated CSV");
    expect(await page.textContent("#download-error")).toContain("“Time unit”");
    await setField(page, "Time unit", "d");
    await page.locator("#download-error").waitFor({ state: "hidden" });
    expect(await saved(page, "Aggregated CSV")).toBe("date,flow\n2021-01-01,59\n");

    await page.setInputFiles("#file", place.path("met.csv"));
    await whenRead(page);
    expect(await titles(page)).toEqual(["rain", "dir"]);
    expect([await page.textContent("#error"), await textIn(page, "Step")]).toEqual(["", "2"]);
  });

  it("show dates in the file's zone, and note a cycle that lacks its period", async () => {
    const page = await view(["zone.csv", "--time-zone", "Europe/Berlin", "--outside", "repeat"]);
    expect(await page.textContent("#summary")).toContain("2021-07-01 to 2021-07-01T12:00:00+02:00");
    expect(await page.textContent("#notes")).toContain("set “Period” to 1d");
    await setField(page, "Period", "1d");
    expect(await page.textContent("#notes")).toBe("");
  });

  it("show the row whose stamp is pointed at, with its interval, and draw totals per a unit that suits", async () => {
    const page = await view(["logger.csv", "--select", "Rain", "--measured", "total", "--stamp", "end"]);
    expect(await page.textContent(".title")).toBe("Rain drawn per h, stamped at the end");
    // The rows span 60 hours from 26 March, with a margin of 1.2 hours on each side.
    const pointAt = async (hours) => page.mouse.move(...(await spot(page, (hours + 1.2) / 62.4)));
    await pointAt(24);
    expect([await position(page), (await readings(page))[0]]).toEqual(["at 2021-03-27", "14.4"]);
    expect(await page.textContent(".title")).toBe("Rain 2021-03-26T18:00:00Z to 2021-03-27");
    await pointAt(21);
    expect(await readings(page)).toEqual(["14.4", "2.4"]);
    await setField(page, "Measured as", "mean");
    expect(await page.textContent(".legend")).not.toMatch(/means? mean/);
  });

  it("stay with their file, whether the next one replaces it or joins it", async () => {
    const labels = ["Measured as", "Stamped at", "Lag"];
    const settings = () => Promise.all(labels.map((label) => textIn(page, label)));
    const page = await view(["met.csv", "--measured", "total", "--stamp", "end"]);
    await setField(page, "Lag", "1");
    await drop(page, "next.csv", "t,level\n0,1\n6,7\n");
    expect(await settings()).toEqual(["", "", ""]);
    await press(page, "met.csv");
    expect(await settings()).toEqual(["total", "end", "1"]);
    await page.setInputFiles("#file", place.path("months.csv"));
    await whenRead(page);
    expect(await settings()).toEqual(["", "", ""]);
    expect(await saved(page, "Resampled CSV")).toBe("date,flow\n2021-01-01,1\n2021-02-01,1\n2021-03-01,1\n");
  });

  it("keep the charts when a zone is mistyped, but give no download of them", async () => {
    const page = await view(["zone.csv"]);
    await setField(page, "Time zone", "Europe/Berln");
    expect(await page.textContent("#error")).toMatch(/Europe\/Berln.*last reading that worked/s);
    expect(await titles(page)).toEqual(["y"]);
    await press(page, "Resampled CSV");
    expect(await page.textContent("#download-error")).toContain("Europe/Berln");
    await setField(page, "Time zone", "Europe/Berlin");
    expect(await page.isVisible("#error")).toBe(false);
  });

  it("say when a ticked method is swapped for another", async () => {
    const page = await view(["met.csv", "--method", "pchip"]);
    await setField(page, "Measured as", "total");
    expect(await page.textContent("#notes")).toMatch(/totals cannot be drawn with pchip, so the page takes constant/);
    expect(await page.getByLabel("pchip", { exact: true }).isChecked()).toBe(false);
    await page.getByLabel("mean-preserving", { exact: true }).check();
    expect(await page.textContent("#notes")).toBe("");
  });

  it("put the note that asks for action in sight on a short screen, until it is followed", async () => {
    const page = await view([], { viewport: { width: 900, height: 400 } });
    const rows = [14, 15, 13, 16, 17, 18, 19, 20].map((day) => `${day}.01.2020;${day === 16 ? -999 : day},5;sun;x;`);
    await drop(page, "noisy.csv", `A title\nDate;y;sky;flag;none\n${rows.join("\n").replace("-999,5", "-999")}\n`);
    const urgent = page.locator("#notes li", { hasText: "“Missing markers”" });
    expect([await page.locator("#notes li").count(), await isInSight(urgent)]).toEqual([
      expect.toSatisfy((n) => n > 2),
      true,
    ]);
    await setField(page, "Missing markers", "-999");
    expect(await urgent.count()).toBe(0);
  });

  it("draw what each option of intervals, calendars and reading asks for", async () => {
    const page = await view([]);
    for (const [title, text, settings, middle, values] of CASES) {
      await page.setInputFiles("#file", { name: "data.txt", mimeType: "text/plain", buffer: Buffer.from(text) });
      await whenRead(page);
      for (const [label, value] of Object.entries(settings)) await setField(page, label, value);
      await page.locator(".canvas").press("ArrowRight");
      const shown = [await page.textContent("#error"), await position(page), await readings(page)];
      expect(shown, title).toEqual(["", middle, values]);
    }
  });

  it("show the notes of the table's interpolant, until they are followed", async () => {
    const page = await view([]);
    await drop(page, "noon.csv", "time,y\n2020-01-01 12:00,1\n2020-01-02 12:00,2\n2020-01-03 12:00,3\n");
    await setField(page, "Measured as", "mean");
    expect(await page.textContent("#notes")).toMatch(/stamped at noon.*set “Interval” to day/);
    await setField(page, "Interval", "day");
    expect(await page.textContent("#notes")).toBe("");
  });
});
