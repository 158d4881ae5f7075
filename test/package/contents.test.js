import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { beforeAll, describe, expect, it } from "vitest";
import { ROOT, workspace } from "../support/command.js";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const manifest = JSON.parse(read("package.json"));
// Packing a copy without scripts leaves the checkout's dist/ alone, which other tests are using.
const { folder, path } = workspace({ "package.json": JSON.stringify({ ...manifest, scripts: {} }) });

describe("the packed package", () => {
  let tarball;
  beforeAll(() => {
    for (const part of [...manifest.files, "LICENSE"]) cpSync(join(ROOT, part), path(part), { recursive: true });
    tarball = path(execFileSync("npm", ["pack", "--loglevel=error"], { cwd: folder, encoding: "utf8" }).trim());
  });

  it.each([
    ["publint", ["--strict"]],
    ["attw", ["--profile", "esm-only"]],
  ])("satisfies %s", (tool, flags) => {
    const { status, stdout, stderr } = spawnSync(join(ROOT, "node_modules/.bin", tool), [tarball, ...flags]);
    expect(status, `${stdout}${stderr}`).toBe(0);
  });
});

describe("the browser build", () => {
  it("costs at most 15 kB gzipped to a bundle that imports only interpolate", () => {
    const stdin = { contents: 'import { interpolate } from "forcings"; console.log(interpolate);', resolveDir: ROOT };
    const [bundle] = buildSync({ stdin, bundle: true, minify: true, target: "es2020", write: false }).outputFiles;
    expect(gzipSync(bundle.contents).length).toBeLessThanOrEqual(15_000);
  });

  it.each(["csv-parse", "dopri"])("keeps the licence of %s", (name) => {
    expect(read(`dist/browser/${name}.js`)).toMatch(/^\/\*!.*Copyright.*Permission is hereby granted/s);
  });
});

describe("every export", () => {
  const exported = [...read("dist/index.d.ts").matchAll(/\{([^}]*)\} from "(.+)\.js"/g)].flatMap(([, names, module]) =>
    names.match(/\w+(?=\s*(?:,|$))/g).map((name) => [name, module]),
  );

  it.each(exported)("has TSDoc: %s", (name, module) => {
    expect(read(`dist/${module}.d.ts`)).toMatch(new RegExp(`\\*/\\nexport (declare )?\\w+ ${name}\\b`));
  });
});
