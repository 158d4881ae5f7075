import { akima, makima } from "./akima.js";
import { fritschCarlson } from "./fritsch-carlson.js";
import { hermite } from "./hermite.js";
import { hyman } from "./hyman.js";
import { linear } from "./linear.js";
import { meanPreservingFor } from "./mean-preserving.js";
import { pchip } from "./pchip.js";
import { periodic } from "./periodic.js";
import { smoothingWith } from "./smoothing.js";
import { clamped, fmm, natural, notAKnot } from "./splines.js";
import { steffen } from "./steffen.js";
import { constant, nearest, next } from "./steps.js";

/** Every method by its public name. The first is the default. */
export const METHODS = {
  linear,
  constant,
  next,
  nearest,
  fmm,
  natural,
  periodic,
  "monoH.FC": fritschCarlson,
  hyman,
  "not-a-knot": notAKnot,
  clamped,
  hermite,
  pchip,
  akima,
  makima,
  steffen,
  smoothing: /* @__PURE__ */ smoothingWith(undefined),
  "mean-preserving": /* @__PURE__ */ meanPreservingFor(undefined, undefined),
};

/** The name of an interpolation method. */
export type MethodName = keyof typeof METHODS;

export const METHOD_NAMES = /* @__PURE__ */ Object.keys(METHODS) as MethodName[];
