import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync } from "node:fs";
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

describe("a bundle that imports only interpolate", () => {
  it.each(["browser", "node"])("is at most 30 kB gzipped, and holds no reader or solver, for %s", (platform) => {
    const stdin = { contents: 'import { interpolate } from "forcings"; console.log(interpolate);', resolveDir: ROOT };
    const [bundle] = buildSync({ stdin, platform, bundle: true, minify: true, write: false }).outputFiles;
    expect(gzipSync(bundle.contents).length).toBeLessThanOrEqual(30_000);
    expect(bundle.text).not.toMatch(/Windows-1252|rtol|gzip/);
  });
});

describe("the bundles", () => {
  it.each(["node/library.js", "browser/library.js", "viewer.html"])("keep the licence of csv-parse in %s", (file) => {
    expect(read(`dist/${file}`)).toMatch(/\/\*! csv-parse\n[^*]*Copyright[^*]*Permission is hereby granted/);
  });

  const stackOf = (...flags) => {
    const code = 'import { interpolate } from "forcings"; interpolate([0, 1], [2, 4], { mehtod: "linear" });';
    const args = [...flags, "--input-type=module", "--eval", code];
    return spawnSync(process.execPath, args, { cwd: ROOT, encoding: "utf8" }).stderr;
  };
  it("name their functions in a stack trace", () =>
    expect(stackOf()).toMatch(/at checkOptionNames .*at interpolate /s));
  it("map a stack trace to the sources", () => {
    const [, line] = stackOf("--enable-source-maps").match(/at checkOptionNames \(.*src\/options\.ts:(\d+)/);
    expect(read("src/options.ts").split("\n")[line - 1]).toContain("has no option");
  });

  it("hold one ForcingsError for the library and the command line", () => {
    const files = readdirSync(join(ROOT, "dist"), { recursive: true }).filter((file) => /^(?!browser).*js$/.test(file));
    expect(files.filter((file) => /class ForcingsError|ForcingsError = class/.test(read(`dist/${file}`)))).toHaveLength(
      1,
    );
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
