// Runs the console samples of the command's manual.
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { ROOT, workspace } from "../support/command.js";

const { shell, path } = workspace();
symlinkSync(join(ROOT, "examples"), path("examples"));
const manual = readFileSync(join(ROOT, "docs/command-line.md"), "utf8").replace(/\\\n +/g, "");
const samples = Array.from(manual.matchAll(/^```console\n\$ (.*)\n([^`]*)```$/gm), ([, line, output]) => [
  line,
  output,
]);

it.for(samples)("%s prints what the manual shows", ([line, stdout]) => {
  expect(shell(line)).toMatchObject({ status: 0, stdout });
});
