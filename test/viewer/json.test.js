import { expect, it } from "vitest";
import { workspace } from "../support/command.js";
import { describeWith } from "../support/tools.js";
import { setField, titles, useViewer, WAIT } from "./support.js";

const place = workspace({
  "answer.json": JSON.stringify({ hourly: { t: [0, 1, 2], temp: [4, 5, 6] }, daily: { t: [0, 1], rain: [2, 3] } }),
});

describeWith(["chromium"], "JSON in the viewer", () => {
  const view = useViewer(place);

  it("shows the table that the flag names, and then the one that the field names", async () => {
    const page = await view(["answer.json", "--path", "daily"]);
    expect(await titles(page)).toEqual([expect.stringContaining("rain")]);
    await setField(page, "Path in the JSON", "hourly");
    await expect.poll(() => titles(page), WAIT).toEqual([expect.stringContaining("temp")]);
  });
});
