// Outside programs that tests need. A missing one skips its tests and says what to install; with CI=true it fails them.
import { spawnSync } from "node:child_process";
import { describe, it } from "vitest";

/** For each tool: a command that succeeds only where it is present, and the Debian packages that provide it. */
const TOOLS = {
  gfortran: { probe: ["gfortran", "--version"], install: "gfortran" },
  R: { probe: ["Rscript", "--version"], install: "r-base-core" },
  "R CMD SHLIB": { probe: ["sh", "-c", "$(R CMD config FC) --version && make --version"], install: "r-base-dev" },
  deSolve: { probe: ["Rscript", "-e", "library(deSolve)"], install: "r-cran-desolve" },
  SciPy: { probe: ["/usr/bin/python3", "-c", "import scipy"], install: "python3-scipy" },
  pandas: { probe: ["/usr/bin/python3", "-c", "import pandas"], install: "python3-pandas" },
  openpyxl: { probe: ["/usr/bin/python3", "-c", "import openpyxl"], install: "python3-openpyxl" },
  netCDF4: { probe: ["/usr/bin/python3", "-c", "import netCDF4"], install: "python3-netcdf4" },
  cftime: { probe: ["/usr/bin/python3", "-c", "import cftime"], install: "python3-cftime" },
  xarray: { probe: ["/usr/bin/python3", "-c", "import xarray"], install: "python3-xarray" },
  "redis-server": { probe: ["redis-server", "--version"], install: "redis-server" },
  chromium: { probe: ["chromium", "--version"], install: "chromium" },
  "firefox-esr": { probe: ["firefox-esr", "--version"], install: "firefox-esr" },
};

/** @typedef {keyof typeof TOOLS} Tool */

/** @type {Map<Tool, boolean>} */
const known = new Map();

/** Whether a tool is installed. @param {Tool} tool */
function hasTool(tool) {
  if (!known.has(tool)) {
    const [command, ...args] = TOOLS[tool].probe;
    known.set(tool, spawnSync(command, args, { stdio: "ignore" }).status === 0);
  }
  return known.get(tool);
}

/**
 * `describe`, for tests that need outside programs.
 *
 * @example describeWith(["gfortran"], "the generated source", () => { it("compiles", ...); });
 * @param {Tool[]} tools @param {string} title @param {() => void} body
 */
export function describeWith(tools, title, body) {
  const missing = tools.filter((tool) => !hasTool(tool));
  if (missing.length === 0) return describe(title, body);
  const advice = `needs ${missing.join(" and ")}: apt-get install ${missing.map((tool) => TOOLS[tool].install).join(" ")}`;
  return it(`${title} (${advice})`, (context) => {
    if (process.env.CI === "true") throw new Error(`"${title}" ${advice}`);
    console.warn(`Skipped "${title}", which ${advice}`);
    context.skip(advice);
  });
}
