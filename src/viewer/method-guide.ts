import type { MethodName } from "../methods/index.js";

/**
 * Each method's colour and line of explanation, the common ones first. Those have Okabe and Ito's colours, which
 * colour-blind people can tell apart.
 */
export const METHOD_GUIDE: Readonly<Record<MethodName, { colour: string; about: string }>> = {
  linear: { colour: "#0072b2", about: "Straight lines; adds nothing to the data" },
  constant: { colour: "#e69f00", about: "Steps; a value holds until the next" },
  pchip: { colour: "#009e73", about: "Smooth, and never past its neighbours" },
  natural: { colour: "#d55e00", about: "Cubic spline; smoothest, may overshoot" },
  "mean-preserving": { colour: "#cc79a7", about: "Smooth, and keeps each interval's mean" },
  smoothing: { colour: "#56b4e9", about: "For noisy data; need not meet the points" },
  next: { colour: "#7b3fc4", about: "Steps; a value holds since the one before" },
  nearest: { colour: "#8c6d31", about: "Steps that change halfway, for classes" },
  steffen: { colour: "#00b8b8", about: "Like pchip; never past its neighbours" },
  akima: { colour: "#44709d", about: "Smooth; a spike disturbs only nearby" },
  makima: { colour: "#b8860b", about: "Like akima, and calmer where data are flat" },
  periodic: { colour: "#332288", about: "Cubic spline, smooth from cycle to cycle" },
  fmm: { colour: "#d6195f", about: "R's default cubic spline" },
  "not-a-knot": { colour: "#c837d8", about: "SciPy's default cubic spline" },
  "monoH.FC": { colour: "#8fa800", about: "R's monotone cubic, for running totals" },
  hyman: { colour: "#882255", about: "Cubic spline for data that never turn" },
  clamped: { colour: "#1d6b2a", about: "Cubic spline with your slopes at the ends" },
  hermite: { colour: "#7a8491", about: "Cubic with your slope at every row" },
};

/** So many of the methods are in sight at first. */
export const COMMON_METHODS = 6;
