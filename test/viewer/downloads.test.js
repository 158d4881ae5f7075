import { execFileSync } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { expect, it } from "vitest";
import { ROOT, workspace } from "../support/command.js";
import { describeWith } from "../support/tools.js";
import { fieldOf, isInSight, press, saved, setField, titles, useViewer } from "./support.js";

const place = workspace({
  "days.csv": "date,rain,air temp\n2020-01-01,0,4\n2020-01-03,8,6\n2020-01-05,0,2\n",
  "marked.csv": "date,y\n2020-01-01,1\n2020-01-02,-999\n2020-01-03,5\n",
  "main.f90": "program main\n  use forcings\n  print '(2f4.1)', rain(1d0), air_temp(3d0)\nend program\n",
});
const SEATTLE = `${ROOT}/examples/seattle-weather.csv`;
// biome-ignore lint/suspicious/noTemplateCurlyInString: it must stay text
const KEY = "</script>\"'`${1}\\";
const FILE = 'data/it\'s "wet".csv';
for (const name of ["data", "node_modules"]) mkdirSync(place.path(name));
symlinkSync(ROOT, place.path("node_modules/forcings"));
const rows = [1, 2, 3].flatMap((day) =>
  [KEY, "__proto__", "unseen"].map((key) => `2020-01-0${day},"${key.replaceAll('"', '""')}",${24 * day}`),
);
writeFileSync(place.path(FILE), `date,key,y\n${rows.join("\n")}\n`);

async function copiedCode(page) {
  await press(page, "Copy the code");
  await page.getByText("Copied.").waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
}

/** What some code prints of an expression. */
function printed(code, expression, input) {
  writeFileSync(place.path("copied.mjs"), `${code}console.log(JSON.stringify(${expression}));`);
  return JSON.parse(execFileSync(process.execPath, ["copied.mjs"], { cwd: place.folder, input }));
}

describeWith(["chromium", "gfortran"], "the viewer's downloads", () => {
  const view = useViewer(place);

  it("give the command's own CSV, at a button and not at Enter", async () => {
    const page = await view(["days.csv", "--method", "pchip"]);
    const step = await fieldOf(page, "Step");
    await step.fill("6h");
    await step.press("Enter");
    expect(await page.textContent("#download-status")).toBe("");
    const { stdout } = place.forcings("resample days.csv --method pchip --step 6h");
    expect(await saved(page, "Resampled CSV")).toBe(stdout);
  });

  it("give Fortran that links on its own, or that leaves errors to R", async () => {
    const page = await view(["days.csv", "--time-unit", "d", "--origin", "start"]);
    writeFileSync(place.path("forcings.f95"), await saved(page, "Fortran"));
    expect(place.shell("gfortran forcings.f95 main.f90 && ./a.out")).toMatchObject({ stdout: " 4.0 4.0\n" });
    await setField(page, "Fortran for", "R");
    const forR = await saved(page, "Fortran");
    expect(forR).toMatch(/Time counts in d since 2020-01-01.*call rexit/s);
    expect(forR).not.toContain("subroutine rexit");
  });

  it("wait for the reading with what was just typed", async () => {
    const page = await view(["marked.csv", "--time-unit", "d"]);
    const type = async (label, text) => (await fieldOf(page, label)).fill(text);
    await type("Missing markers", "-999");
    expect(await saved(page, "Resampled CSV")).toContain("2020-01-02,3\n");
    await type("Origin", "2020-01-01");
    expect(printed(await copiedCode(page), "forcing.at(1)[0]")).toBe(3);
    await type("Origin", "2019-12-01");
    expect(await saved(page, "Fortran")).toContain("since 2019-12-01");
  });

  it("lead to the sum of the rows, say when a mean is the curve's, and say both in sight", async () => {
    const page = await view([SEATTLE, "--select", "precipitation"]);
    const [status, error] = ["#download-status", "#download-error"].map((id) => page.locator(id));
    await setField(page, "Step", "1mo");
    await saved(page, "Aggregated CSV");
    expect(await status.textContent()).toMatch(/mean of column "precipitation" is the curve's.*“Measured as”/);
    expect(await isInSight(status)).toBe(true);
    await setField(page, "precipitation", "total");
    await press(page, "Aggregated CSV");
    expect(await error.textContent()).toMatch(/^[^“]*“Measured as” to total.*“Time unit”/);
    expect(await isInSight(error)).toBe(true);
    await setField(page, "Measured as", "total");
    expect(await error.isVisible()).toBe(false);
    expect(Number(/2015-10-01,(.*)/.exec(await saved(page, "Aggregated CSV"))[1])).toBeCloseTo(122.4, 9);

    await setField(page, "Step", "1ms");
    await press(page, "Resampled CSV");
    expect(await error.textContent()).toMatch(/limit.*“Step”/);
  });

  it("give code for standard input and a second file that runs, on one clock", async () => {
    const input = "date,y\n2019-12-31,10\n2020-01-02,20\n";
    const page = await view(["-", "days.csv", "--time-unit", "d", "--origin", "start"], { input });
    expect(printed(await copiedCode(page), "[forcing.at(1)[0], forcing2.at(2)[0]]", input)).toEqual([15, 4]);
  });

  it("give code that runs, and has the curves on the screen, whatever the names", async () => {
    const flags = ["--pivot", "key", "--time-unit", "h", "--origin", "start", "--measured", "__proto__=total"];
    const page = await view([FILE, ...flags, "--lag", "unseen=1d"]);
    await page.getByRole("checkbox", { name: "unseen" }).uncheck();
    await setField(page, "Lag", "360min");
    await setField(page, "Limits", "-Inf,40");
    expect(await titles(page)).toEqual([KEY, "__proto__"]);
    const code = await copiedCode(page);
    expect(code).not.toContain("</script>");
    expect(printed(code, "[forcing.names, [...forcing.at(12)], [...forcing.at(36)]]")).toEqual([
      [KEY, "__proto__"],
      [30, 1],
      [40, 2],
    ]);
  });
});
