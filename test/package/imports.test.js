import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";

const SOURCE = fileURLToPath(new URL("../../src", import.meta.url));

/** The files that a source file imports, be it only for their types. */
function importsOf(file) {
  const paths = readFileSync(file, "utf8").matchAll(/(?:from |import\()"(\.[^"]*)\.js"/g);
  return Array.from(paths, ([, path]) => join(dirname(file), `${path}.ts`));
}

it("no file of the source imports itself by way of others", () => {
  const files = readdirSync(SOURCE, { recursive: true }).filter((name) => name.endsWith(".ts"));
  const unvisited = new Map(files.map((name) => [join(SOURCE, name), importsOf(join(SOURCE, name))]));
  expect([...unvisited.values()].flat().length).toBeGreaterThan(files.length);
  const cycles = [];
  const visit = (file, way) => {
    if (way.includes(file)) cycles.push([...way.slice(way.indexOf(file)), file].map((each) => relative(SOURCE, each)));
    const imports = unvisited.get(file) ?? [];
    unvisited.delete(file);
    for (const next of imports) visit(next, [...way, file]);
  };
  for (const file of unvisited.keys()) visit(file, []);
  expect(cycles.map((cycle) => cycle.join(" → "))).toEqual([]);
});
