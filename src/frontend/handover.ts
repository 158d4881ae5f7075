// What `forcings plot` and the viewer agree on.
import { METHODS, type MethodName } from "../methods/index.js";
import type { Typed } from "./typed.js";

/** What the command hands to the page, as JSON in the element with the id "handover". */
export interface Handover {
  typed: Typed;
  /** `packed` is the file's bytes, gzipped, in base64. */
  file?: { name: string; packed: string };
}

/** The options for one of several overlaid methods. Slopes go only to those that take them. */
export function forMethod(typed: Typed, method: MethodName): Typed {
  return { ...typed, method, slopes: METHODS[method].slopes && typed.slopes };
}
