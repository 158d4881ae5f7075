import { beforeAll, expect, it } from "vitest";
import { READ_OPTIONS } from "../../src/app-shared/read-entries.js";
import { workspace } from "../support/command.js";
import { SAMPLE_FILES, SAMPLE_WRITERS, writeSampleFiles } from "../support/sample-files.js";
import { describeWith } from "../support/tools.js";
import { position, readings, setField, titles, useViewer, whenRead } from "./support.js";

const place = workspace();

/** The first chart's values in the middle of the window. */
async function middle(page) {
  await page.locator(".canvas").first().press("ArrowRight");
  return [await position(page), ...(await readings(page))];
}

describeWith(["chromium", ...SAMPLE_WRITERS], "the viewer, offline, on every format", () => {
  const view = useViewer(place);
  beforeAll(() => writeSampleFiles(place.folder));

  it("opens each, and for NetCDF-4 names the command that does", async () => {
    const page = await view([]);
    for (const { file, option, value } of SAMPLE_FILES) {
      await page.setInputFiles("#file", place.path(file));
      if (option) await setField(page, READ_OPTIONS.get(option).label, value);
      await whenRead(page);
      if (file === "four.nc") expect(await page.textContent("#error")).toMatch(/NetCDF-4.*forcings plot/);
      else
        expect([file, await titles(page), await middle(page)]).toEqual([file, ["level"], ["at 2020-01-02", "3", "3"]]);
    }
  });

  it("drops the reader's advice on the curves once it is followed", async () => {
    const script = 'import netCDF4; netCDF4.Dataset("means.nc", "a")["level"].cell_methods = "time: mean"';
    expect(place.shell(`cp classic.nc means.nc && /usr/bin/python3 -c '${script}'`).status).toBe(0);
    const page = await view(["means.nc", "--where", "lat=49"]);
    expect(await page.textContent("#notes")).toContain("“Measured as” to mean");
    await setField(page, "Measured as", "mean");
    expect(await page.textContent("#notes")).not.toContain("“Measured as”");
  });

  it.each([
    ["four.nc", ["--where", "lat=49"], true],
    ["levels.xlsx", ["--sheet", "2"], false],
  ])("shows %s as the command hands it over", async (file, flags, isAlreadyRead) => {
    const page = await view([file, ...flags]);
    expect(await middle(page)).toEqual(["at 2020-01-02", "3", "3"]);
    expect(await page.getByLabel("Only where").isDisabled()).toBe(isAlreadyRead);
  });
});
