import { ForcingsError, show } from "../errors.js";

const LONGEST_NAME = 63;

/** The generated source's own modules and subroutines, whose names a model could not also give to a function. */
const RESERVED =
  /^forcings(_(init|clear|text|curves|rows|cells|tables|embedded|loader|store|lookup|functions|lock))?$/i;

/** What is wrong with a function's name, with the remedy; undefined for a good one. */
function nameProblem(name: string): string | undefined {
  if (!/^[A-Za-z]\w*$/.test(name)) return "start it with a letter, and use only a to z, digits and underscores";
  if (name.length > LONGEST_NAME) return `shorten it from ${name.length} to ${LONGEST_NAME} characters`;
  return RESERVED.test(name) ? "the generated source needs that name itself, so choose another" : undefined;
}

/** Refuses the names of the rows unless there is one at least, each is valid, and Fortran can tell them apart. */
export function checkNames(names: readonly string[]): void {
  if (names.length === 0) throw new ForcingsError("bad-data", "there are no rows; give one for each function");
  const rows = new Map<string, number>();
  names.forEach((name, index) => {
    const earlier = rows.get(name.toLowerCase());
    const problem =
      earlier === undefined
        ? nameProblem(name)
        : `row ${earlier + 1} has ${show(names[earlier])} and Fortran ignores case, so rename one`;
    if (problem) throw new ForcingsError("bad-data", `row ${index + 1} has the name ${show(name)}; ${problem}`);
    rows.set(name.toLowerCase(), index);
  });
}

/** Valid Fortran names for any column names, in their order. No two are equal, even but for case. */
export function fortranNames(columns: readonly string[]): string[] {
  const taken = new Set<string>();
  return columns.map((column) => {
    const unaccented = column.normalize("NFKD").replace(/\p{M}/gu, "");
    const words = unaccented.match(/[A-Za-z0-9]+/g)?.join("_") ?? "column";
    const stem = /^\d/.test(words) ? `x${words}` : words;
    for (let copy = 1; ; copy++) {
      const suffix = copy > 1 ? `_${copy}` : "";
      const name = stem.slice(0, LONGEST_NAME - suffix.length) + suffix;
      if (taken.has(name.toLowerCase()) || RESERVED.test(name)) continue;
      taken.add(name.toLowerCase());
      return name;
    }
  });
}
