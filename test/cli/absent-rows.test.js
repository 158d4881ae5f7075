import { expect, it } from "vitest";
import { workspace } from "../support/command.js";

const days = [1, 2, 3, 4, 7, 8, 9, 10, 11, 12].map((day) => `2021-06-${String(day).padStart(2, "0")},1`);
const { forcings } = workspace({ "rain.csv": `date,rain\n${days.join("\n")}\n` });

it("a sum over absent rows gets a note, whose remedy makes that sum NA", () => {
  const command = "resample rain.csv --step 3d --measured total --aggregate total";
  const [, remedy] = /no row between 2021-06-04 and 2021-06-07.*pass (--max-gap \S+)/.exec(forcings(command).stderr);
  const { stdout, stderr } = forcings(`${command} ${remedy}`);
  expect(stdout).toBe("date,rain\n2021-06-01,3\n2021-06-04,NA\n2021-06-07,3\n2021-06-10,3\n");
  expect(stderr).toBe("");
});

it("values at instants are joined across absent rows with no note", () => {
  expect(forcings("resample rain.csv --step 1d").stderr).toBe("");
});
