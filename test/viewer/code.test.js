import { execFileSync } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { expect, it } from "vitest";
import { ROOT, workspace } from "../support/command.js";
import { describeWith } from "../support/tools.js";
import { setField, titles, useViewer } from "./support.js";

const place = workspace();
// biome-ignore lint/suspicious/noTemplateCurlyInString: it must stay text
const KEY = "</script>\"'`${1}\\";
const FILE = 'data/it\'s "wet".csv';
for (const name of ["data", "node_modules"]) mkdirSync(place.path(name));
symlinkSync(ROOT, place.path("node_modules/forcings"));
const rows = [1, 2, 3].flatMap((day) =>
  [KEY, "__proto__", "unseen"].map((key) => `2020-01-0${day},"${key.replaceAll('"', '""')}",${24 * day}`),
);
writeFileSync(place.path(FILE), `date,key,y\n${rows.join("\n")}\n`);

describeWith(["chromium"], "the viewer's code", () => {
  const view = useViewer(place);

  it("runs, and gives the curves on the screen, whatever the names", async () => {
    const flags = ["--pivot", "key", "--time-unit", "h", "--origin", "start", "--measured", "__proto__=total"];
    const page = await view([FILE, ...flags, "--lag", "unseen=1d"], {
      permissions: ["clipboard-read", "clipboard-write"],
    });
    await page.getByRole("checkbox", { name: "unseen" }).uncheck();
    await setField(page, "Lag", "360min");
    await setField(page, "Limits", "-Inf,40");
    expect(await titles(page)).toEqual([KEY, "__proto__"]);
    await page.getByRole("button", { name: "Copy the code" }).click();
    await page.getByText("Copied.").waitFor();
    const code = await page.evaluate(() => navigator.clipboard.readText());
    expect(code).not.toContain("</script>");

    const print = "console.log(JSON.stringify([forcing.names, [...forcing.at(12)], [...forcing.at(36)]]));";
    writeFileSync(place.path("copied.mjs"), code + print);
    const printed = execFileSync(process.execPath, ["copied.mjs"], { cwd: place.folder });
    expect(JSON.parse(printed)).toEqual([
      [KEY, "__proto__"],
      [30, 1],
      [40, 2],
    ]);
  });
});
