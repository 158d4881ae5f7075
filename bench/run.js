// Compiles the benchmarks, which Node 20 cannot run as TypeScript, and starts the one that is named first.
import { spawnSync } from "node:child_process";
import { build } from "esbuild";

const [name, ...rest] = process.argv.slice(2);
await build({
  entryPoints: [
    "bench/*.ts",
    ...["lookups", "runs", "grids"].flatMap((folder) => [`bench/${folder}/main.ts`, `bench/${folder}/child.ts`]),
  ],
  outdir: "bench/dist",
  bundle: true,
  splitting: true,
  packages: "external",
  platform: "node",
  format: "esm",
  chunkNames: "lookups/[name]-[hash]",
});
process.exitCode = spawnSync(process.execPath, [`bench/dist/${name}.js`, ...rest], { stdio: "inherit" }).status ?? 1;
