// Sources to dist/. Run it through `npm run build`.
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { bundleLibrary } from "./bundle.js";
import "./embed.js";

rmSync("dist", { recursive: true, force: true });
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc"], { stdio: "inherit" });
await bundleLibrary();
