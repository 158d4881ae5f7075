import { readFileSync } from "node:fs";
import { beforeAll, expect, it } from "vitest";
import { describeWith } from "../support/tools.js";
import { workshop } from "./workshop.js";

const { write, run } = workshop();

const page = readFileSync(new URL("../../docs/fortran.md", import.meta.url), "utf8");
const fences = Array.from(page.matchAll(/^```(\w+)(?: file=(\S+))?\n(.*?)^```/gms));

beforeAll(() => {
  for (const [, , file, text] of fences) if (file) write(file, text);
  const [, , , script] = fences.find(([, language]) => language === "js");
  write("generate.mjs", script.replace('"forcings"', JSON.stringify(new URL("../../dist/index.js", import.meta.url))));
  expect(run(process.execPath, ["generate.mjs"])).toMatchObject({ status: 0 });
});

/** Runs the commands of the console fence that mentions a word, and expects the output that it shows. */
function expectSession(word) {
  const [, , , session] = fences.find(([, language, , text]) => language === "console" && text.includes(word));
  const commands = session.match(/(?<=^\$ ).*/gm).join(" && ");
  expect(run("sh", ["-c", commands])).toMatchObject({ status: 0, stdout: session.replace(/^\$ .*\n/gm, "") });
}

describeWith(["gfortran"], "the manual's program", () => {
  it("prints what the manual shows", () => expectSession("gfortran"));
});

describeWith(["R CMD SHLIB", "deSolve"], "the manual's model in R", () => {
  it("prints what the manual shows", () => expectSession("Rscript"));
});
