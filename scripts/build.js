// Sources to dist/. Run it through `npm run build`.
import { execFileSync } from "node:child_process";
import { chmodSync, rmSync } from "node:fs";
import { bundleLibrary, bundleViewer } from "./bundle.js";
import "./embed.js";

rmSync("dist", { recursive: true, force: true });
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc"], { stdio: "inherit" });
chmodSync("dist/cli/main.js", 0o755);
// The viewer's modules are compiled only to check their types.
rmSync("dist/viewer", { recursive: true });
await Promise.all([bundleLibrary(), bundleViewer()]);
