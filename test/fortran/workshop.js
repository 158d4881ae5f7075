// Compiles and runs generated Fortran in a scratch folder.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect } from "vitest";

export const STRICT = ["-std=f2008", "-Wall", "-Wextra", "-Werror", "-fcheck=all", "-ffp-contract=off"];

/** A row with the usual fields filled in. */
export function row(name, file, column, more = {}) {
  return { name, file, column, mode: -1, default: false, ...more };
}

function bitsOf(number) {
  return new BigInt64Array(Float64Array.of(number).buffer)[0];
}

function numberOf(bits) {
  return new Float64Array(BigInt64Array.of(BigInt(bits)).buffer)[0];
}

function dispatch({ name, default: hasDefault }, index) {
  return {
    use: `use forcings, only: f${index} => ${name}`,
    call: `case ('f${index}'); value = f${index}(time${hasDefault ? ", z" : ""})`,
  };
}

/** A scratch folder that lasts until the end of the calling file or suite. */
export function workshop() {
  const folder = mkdtempSync(join(tmpdir(), "forcings-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  const path = (name) => join(folder, name);

  function write(name, content) {
    writeFileSync(path(name), content);
    return path(name);
  }

  function run(command, args = [], options = {}) {
    return spawnSync(command, args, {
      cwd: folder,
      encoding: "utf8",
      maxBuffer: 2 ** 28,
      timeout: 100_000,
      ...options,
    });
  }

  /** Runs gfortran, which must have nothing to say. */
  function compile(...args) {
    const { status, stderr } = run("gfortran", args);
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  }

  /**
   * Builds driver.f90 around a source, and returns a function that runs it on a list of steps. A step is "init",
   * "clear", a shell command after "!", or a call, [name, time, z]. Each gives its value and its messages.
   */
  function build(source, rows, flags = STRICT) {
    const program = path(`driver-${build.count++}`);
    write("forcings.f95", source);
    write("uses.inc", rows.map((each, i) => dispatch(each, i).use).join("\n"));
    write("calls.inc", rows.map((each, i) => dispatch(each, i).call).join("\n"));
    write("driver.f95", readFileSync(new URL("driver.f90", import.meta.url)));
    compile(...flags, "driver.f95", "-o", program);
    const indexOf = new Map(rows.map(({ name }, i) => [name, i]));
    const lineOf = (step) =>
      typeof step === "string" ? step : `f${indexOf.get(step[0])} ${bitsOf(step[1])} ${bitsOf(step[2] ?? NaN)}`;
    return (steps) => {
      const { status, stdout, stderr } = run(program, [], { input: `${steps.map(lineOf).join("\n")}\n` });
      expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
      return Array.from(stdout.matchAll(/^(?:rwarn (.*)\nrexit (.*)\n)?= (.*)$/gm), ([, warning, error, bits]) => ({
        value: numberOf(bits),
        warning,
        error,
      }));
    };
  }
  build.count = 0;

  return { path, write, run, compile, build };
}
