// Where output really goes, and whether that would harm an input.
import { fstatSync, lstatSync, readlinkSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, resolve, sep } from "node:path";
import { ForcingsError, show } from "../errors.js";

const [STANDARD_INPUT, STANDARD_OUTPUT, STANDARD_ERROR] = [0, 1, 2];

/** The folder that lists this process's open files, on Linux and on the BSDs. */
const OWN_DESCRIPTORS = new RegExp(`^/(?:dev|proc/${process.pid}(?:/task/\\d+)?)/fd$`);

/** A path, or the descriptor of a file that the shell opened. */
type Place = string | number;

/** What all names of one regular file share. Devices and pipes have none, as writing takes nothing from them. */
function identityOf(place: Place): string | undefined {
  try {
    const status =
      typeof place === "number"
        ? fstatSync(place, { bigint: true })
        : statSync(/^file:/i.test(place) ? new URL(place) : place, { bigint: true, throwIfNoEntry: false });
    // A file that a model will read need not exist yet.
    if (!status) return resolve(String(place));
    return status.isFile() ? `${status.dev}:${status.ino}` : undefined;
  } catch {
    return undefined;
  }
}

/** The end of a chain of links, which need not exist. */
function followLinks(path: string): Place {
  const folder = realpathSync.native(dirname(path));
  const name = basename(path);
  if (OWN_DESCRIPTORS.test(folder) && /^\d+$/.test(name)) return Number(name);
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return join(folder, name);
  const target = readlinkSync(path);
  // Joining would take "link/.." for the folder of the link.
  return followLinks(isAbsolute(target) ? target : folder + sep + target);
}

/** Whether `-o` leaves the data on standard output. */
export function isStandardOutput(path: string | undefined): path is "-" | "/dev/stdout" | undefined {
  return path === undefined || path === "-" || path === "/dev/stdout";
}

/** Where `-o` leads. A file that the shell opened for this process, such as a log, comes as its descriptor. */
export function destinationOf(path: string | undefined): Place {
  if (isStandardOutput(path)) return STANDARD_OUTPUT;
  // This also refuses links that run in a circle.
  const status = statSync(path, { throwIfNoEntry: false });
  const end = followLinks(path);
  if (end === STANDARD_OUTPUT || end === STANDARD_ERROR) return end;
  if (status && !status.isFile()) return path;
  return [STANDARD_OUTPUT, STANDARD_ERROR].find((open) => status && identityOf(open) === identityOf(path)) ?? end;
}

/** Refuses output that would land in one of the files that it is made from. Among these, "-" is standard input. */
export function protectInputs(output: string | undefined, inputs: readonly string[]): void {
  const target = identityOf(isStandardOutput(output) ? STANDARD_OUTPUT : output);
  const harmed = inputs.find((input) => target && identityOf(input === "-" ? STANDARD_INPUT : input) === target);
  if (harmed === undefined) return;
  const input = harmed === "-" ? "the file on standard input" : `the input ${show(harmed)}`;
  const problem = isStandardOutput(output) ? `standard output goes into ${input}` : `-o would overwrite ${input}`;
  throw new ForcingsError("bad-option", `${problem}; choose another name`);
}
