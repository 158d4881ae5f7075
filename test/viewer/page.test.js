import { writeFileSync } from "node:fs";
import { expect, it } from "vitest";
import { workspace } from "../support/command.js";
import { describeWith } from "../support/tools.js";
import { drop, pixelsOf, position, press, readings, spot, titles, useViewer, WAIT } from "./support.js";

const MARKUP = "<img src=x onerror=window.ran=1></script><!--$&";
const { forcings, path } = workspace({
  "days.csv": "date,rain,air temp,sky\n2020-01-01,0,4,sun\n2020-01-03,8,6,fog\n2020-01-05,0,2,sun\n",
  "<b>x.csv": `time,${MARKUP},note\n0,1,${MARKUP}\n1,2,b\n`,
  "line.csv": "t,y\n0,0\n100,200\n",
});
const PHONE = { viewport: { width: 340, height: 700 }, hasTouch: true };

describeWith(["chromium"], "the viewer", () => {
  const view = useViewer({ forcings, path });

  it("draws points and overlaid curves for the columns picked, and shows the reader's notes", async () => {
    const page = await view(["days.csv"]);
    const [DATA, LINEAR, PCHIP] = [
      [28, 37, 48],
      [0, 114, 178],
      [0, 158, 115],
    ];
    expect(await titles(page)).toEqual(["rain", "air temp"]);
    expect(await page.textContent("#notes")).toContain('"sky"');
    expect(await pixelsOf(page, DATA)).toBeGreaterThan(20);
    expect(await pixelsOf(page, PCHIP)).toBe(0);
    await page.getByLabel("pchip", { exact: true }).check();
    await page.getByRole("checkbox", { name: "rain" }).uncheck();
    expect(await titles(page)).toEqual(["air temp"]);
    for (const colour of [LINEAR, PCHIP]) expect(await pixelsOf(page, colour)).toBeGreaterThan(300);
  });

  it("reads the data and each curve under the mouse, on a date axis in UTC", async () => {
    const page = await view(["days.csv", "--select", "rain", "--method", "linear,next"]);
    await page.mouse.move(...(await spot(page, 0.5)));
    expect([await position(page), await readings(page)]).toEqual(["at 2020-01-03", ["8", "8", "8"]]);
    await page.mouse.move(...(await spot(page, 0.3)));
    const days = (Date.parse((await position(page)).slice(3)) - Date.UTC(2020, 0, 1)) / 86_400_000;
    const [, linear, next] = (await readings(page)).map(Number);
    expect([linear, next]).toEqual([expect.closeTo(4 * days, 4), 8]);
  });

  it("zooms by dragging, and back by a double click", async () => {
    const page = await view(["line.csv"]);
    await page.mouse.move(...(await spot(page, 0.25)));
    await page.mouse.down();
    await page.mouse.move(...(await spot(page, 0.5)), { steps: 3 });
    await page.mouse.up();
    await page.mouse.move(0, 0);
    expect((await position(page)).split(" to ").map(Number)).toEqual([expect.closeTo(24, 0), expect.closeTo(50, 0)]);
    await page.mouse.dblclick(...(await spot(page, 0.5)));
    await page.mouse.move(0, 0);
    expect(await position(page)).toBe("-2 to 102");
  });

  it("works by keyboard, and follows the outside rule", async () => {
    const page = await view(["line.csv"]);
    const press = async (...keys) => {
      for (const key of keys) await page.locator(".canvas").press(key);
    };
    await press("+");
    expect(await position(page)).toBe("24 to 76");
    await press("ArrowRight");
    expect(await page.textContent("#spoken")).toMatch(/^at 50: y .*linear 100/);
    await press("0", "Shift+ArrowRight", "Shift+ArrowRight", "Shift+ArrowRight", "ArrowRight");
    expect([await position(page), await readings(page)]).toEqual(["at 128", ["–", "NA"]]);
    await page.getByLabel("Outside the data").selectOption("linear");
    await press("ArrowRight");
    expect(await readings(page)).toEqual(["–", "256"]);
  });

  it("fits a phone, where a tap reads values and the settings open above the charts", async () => {
    const page = await view(["days.csv"], PHONE);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);
    await page.touchscreen.tap(...(await spot(page, 0.5)));
    await expect.poll(() => readings(page), WAIT).toEqual(["8", "8", "6", "6"]);

    await page.getByRole("button", { name: "Settings" }).tap();
    const [settings, chart] = await Promise.all(
      ["aside", ".chart"].map((part) => page.locator(part).first().boundingBox()),
    );
    expect(settings.y + settings.height).toBeLessThanOrEqual(chart.y);
    await page.getByLabel("pchip", { exact: true }).tap();
    expect(await page.textContent(".readout")).toContain("pchip");
  });

  it("zooms with one finger or two, and + keeps the place that was tapped", async () => {
    const page = await view(["line.csv"], PHONE);
    const session = await page.context().newCDPSession(page);
    /** Moves each finger from one share of the chart's width to another. */
    const swipe = async (...fingers) => {
      const send = async (type, done) => {
        const spots = await Promise.all(fingers.map(([from, to]) => spot(page, from + done * (to - from))));
        const touchPoints = type === "touchEnd" ? [] : spots.map(([x, y], id) => ({ x, y, id }));
        await session.send("Input.dispatchTouchEvent", { type, touchPoints });
      };
      await send("touchStart", 0);
      for (const done of [0.5, 1]) await send("touchMove", done);
      await send("touchEnd", 1);
    };
    const shown = async () => (await position(page)).split(" to ").map(Number);
    await swipe([0.25, 0.5]);
    await expect.poll(shown, WAIT).toEqual([expect.closeTo(24, 0), expect.closeTo(50, 0)]);
    await swipe([0.375, 0.25], [0.625, 0.75]);
    await expect.poll(shown, WAIT).toEqual([expect.closeTo(30.5, 0), expect.closeTo(43.5, 0)]);

    await page.touchscreen.tap(...(await spot(page, 0.1)));
    const [tapped, line] = [await position(page), await page.locator(".cursor").boundingBox()];
    await press(page, "Zoom in");
    expect([await position(page), (await page.locator(".cursor").boundingBox()).x]).toEqual([
      tapped,
      expect.closeTo(line.x, 0),
    ]);
    await page.touchscreen.tap(...(await spot(page, 0.6)));
    expect(Number((await position(page)).slice(3)) - Number(tapped.slice(3))).toBeCloseTo(3.25, 0);
  });

  it("starts empty, tells what is wrong with a dropped file, and lets one mend it", async () => {
    const page = await view([]);
    await drop(page, "doubt.csv", "date,x\n01/02/2020,1\n03/04/2020,2\n03/04/2020,4\n05/07/2020,3\n");
    await expect.poll(() => page.textContent("#error"), WAIT).toContain("“Date order” to dmy");
    await page.getByLabel("Date order").selectOption("dmy");
    await expect.poll(() => page.textContent("#error"), WAIT).toMatch(/2020-04-03 repeats.*set “Repeated times”/);
    await page.getByLabel("Repeated times").selectOption("mean");
    expect([await page.isVisible("#error"), await titles(page)]).toEqual([false, ["x"]]);

    await page.setInputFiles("#file", path("line.csv"));
    await expect.poll(() => titles(page), WAIT).toEqual(["y"]);
    expect(await page.getByLabel("Date order").inputValue()).toBe("");
  });

  it("treats names from the file as text", async () => {
    const page = await view(["<b>x.csv", "--select", MARKUP]);
    expect([await page.textContent("h1"), await titles(page)]).toEqual(["<b>x.csv", [MARKUP]]);
    expect(await page.textContent("#notes")).toContain(MARKUP);
    expect([await page.locator("img").count(), await page.evaluate("window.ran")]).toEqual([0, undefined]);
  });

  it("shows a million rows thinned, and each of them once zoomed in", async () => {
    const rows = Array.from({ length: 1_000_001 }, (_, i) => `${i},${i % 7}`);
    writeFileSync(path("long.csv"), `t,y\n${rows.join("\n")}\n`);
    const page = await view(["long.csv"]);
    expect(await page.textContent(".entry.data")).toContain("zoom in");
    for (const key of [..."+".repeat(14), "ArrowRight"]) await page.locator(".canvas").press(key);
    expect(await page.textContent(".entry.data")).not.toContain("zoom in");
    expect([await position(page), await readings(page)]).toEqual(["at 500000", ["4", "4"]]);
  });
});
