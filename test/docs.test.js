// Runs the ```js samples of the README and docs/. A line `expression; // => json` is checked, and a fence that
// starts ```text file=NAME is a file that later samples can read.
import { execFile } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { afterAll, describe, expect, it } from "vitest";

const run = promisify(execFile);
const pages = [
  "README.md",
  "examples/README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

const scratch = mkdtempSync(join(tmpdir(), "forcings-docs-"));
afterAll(() => rmSync(scratch, { recursive: true }));
mkdirSync(join(scratch, "node_modules"));
symlinkSync(process.cwd(), join(scratch, "node_modules/forcings"), "junction");
const optimiser = "node_modules/ml-levenberg-marquardt";
symlinkSync(join(process.cwd(), optimiser), join(scratch, optimiser), "junction");

const CHECK = `import { deepStrictEqual as __same } from "node:assert";
const __plain = (value) => JSON.parse(JSON.stringify(value, (_, part) => (ArrayBuffer.isView(part) ? [...part] : part)));`;

const checked = (code) => code.replace(/^(.+); \/\/ => (.+)$/gm, "__same(__plain($1), __plain($2));");

const anchorsOf = (page) =>
  [...readFileSync(page, "utf8").matchAll(/^#+ (.+)$/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

describe.each(pages)("%s", (page) => {
  const text = readFileSync(page, "utf8");
  const fences = [...text.matchAll(/^```(.*)\n([\s\S]*?)^```$/gm)].map(([, info, body]) => ({ info, body }));
  const samples = fences.filter(({ info }) => info === "js");

  it.each(samples.map((sample, i) => [i + 1, sample]))("sample %d runs, and gives what it says", async (_, sample) => {
    const folder = mkdtempSync(join(scratch, "sample-"));
    cpSync("examples", join(folder, "examples"), { recursive: true });
    for (const { info, body } of fences.slice(0, fences.indexOf(sample))) {
      const name = /\bfile=(\S+)/.exec(info)?.[1];
      if (name) writeFileSync(join(folder, name), body);
    }
    const code = checked(sample.body);
    expect(code).not.toContain("// =>");
    writeFileSync(join(folder, "sample.mjs"), `${CHECK}\n${code}`);
    await run(process.execPath, ["sample.mjs"], { cwd: folder });
  });

  it("links only to files and headings that exist", () => {
    const broken = [...text.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)].filter(([, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });
});

it.each(["meanings", "methods", "lake"])("the picture of the %s is what the package computes today", async (name) => {
  const { stdout } = await run(process.execPath, [`examples/draw-${name}.js`]);
  expect(stdout).toBe(readFileSync(`docs/${name}.svg`, "utf8"));
});
