// Sources to dist/. Run it through `npm run build`.
import { execFileSync } from "node:child_process";
import { chmodSync, rmSync } from "node:fs";
import { bundleForBrowsers, bundleForNode } from "./bundle.js";
import { bundleViewer } from "./viewer.js";
import "./embed.js";

rmSync("dist", { recursive: true, force: true });
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "--emitDeclarationOnly"], { stdio: "inherit" });
// These are compiled only to check their types: the library exports nothing of theirs.
for (const folder of ["cli", "app-shared", "viewer"]) rmSync(`dist/${folder}`, { recursive: true });
await Promise.all([bundleForNode(), bundleForBrowsers(), bundleViewer()]);
chmodSync("dist/cli/main.js", 0o755);
