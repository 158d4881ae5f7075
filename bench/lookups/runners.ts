// The places where a side can run: a Node process, or a program in another language.
import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Case } from "./cases.js";
import type { Timing } from "./measure.js";
import { SIDES } from "./sides.js";
import { TOLERANCE } from "./trial.js";

export interface Runner {
  name: string;
  /** Null where the side does not do that kind of work. */
  run(spec: Case, file: string, time: number): Promise<Timing | null>;
}

const NATIVE = "bench/lookups/native";

const env = {
  ...process.env,
  // glibc keeps freed memory, so that no side is timed on page faults. Those cost R several times its own work.
  MALLOC_MMAP_MAX_: "0",
  MALLOC_TRIM_THRESHOLD_: String(2 ** 32),
  // Settings that pin OpenBLAS to an old kernel would slow NumPy and SciPy.
  OPENBLAS_CORETYPE: undefined,
  OPENBLAS_L2_SIZE: undefined,
};

export function nodeRunners(): Runner[] {
  const child = fileURLToPath(new URL("child.js", import.meta.url));
  return Object.keys(SIDES).map((name) => ({
    name,
    run: async (spec, file, time) =>
      JSON.parse(String(execFileSync(process.execPath, [child, name, spec.name, file, String(time)], { env }))),
  }));
}

/** The program checks its results against those in the file, then prints the milliseconds of each pass. */
function programRunner(name: string, [program, ...first]: string[], does: (spec: Case) => boolean): Runner {
  return {
    name,
    async run(spec, file, time) {
      if (spec.repeats || spec.columns > 1 || !does(spec)) return null;
      const rest = [file, spec.method, spec.shape, String(2 * time), String(TOLERANCE)];
      const passes = String(execFileSync(program, [...first, ...rest], { env, maxBuffer: 2 ** 28 }))
        .trim()
        .split(/\s+/)
        .map(Number);
      passes.sort((a, b) => a - b);
      return { best: passes[0], median: passes[passes.length >> 1] };
    },
  };
}

function succeeds(program: string, ...args: string[]): boolean {
  return spawnSync(program, args, { stdio: "ignore" }).status === 0;
}

/** Those that are installed. Python and R are timed on whole arrays only, which is how they are meant to be used. */
export function nativeRunners(scratch: string): Runner[] {
  const gsl = join(scratch, "gsl");
  const python = ["python3", "/usr/bin/python3"].find((each) => succeeds(each, "-c", "import scipy"));
  const isVectorised = ({ shape, knots }: Case): boolean => shape === "batch" || (shape === "build" && knots > 1e5);
  const found = {
    "GSL (libgsl-dev)":
      succeeds("cc", "-O2", `${NATIVE}/gsl.c`, "-o", gsl, "-lgsl", "-lgslcblas", "-lm") &&
      programRunner("GSL", [gsl], ({ method, shape }) => method !== "constant" && shape !== "row" && shape !== "ode"),
    "NumPy and SciPy (python3-scipy)":
      python && programRunner("NumPy/SciPy", [python, `${NATIVE}/numpy_scipy.py`], isVectorised),
    "R (r-base-core)":
      succeeds("Rscript", "--version") && programRunner("R", ["Rscript", `${NATIVE}/stats.R`], isVectorised),
  };
  for (const [what, runner] of Object.entries(found)) if (!runner) console.error(`Left out ${what}: not installed.`);
  return Object.values(found).filter((runner) => typeof runner === "object");
}
