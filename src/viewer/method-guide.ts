import type { MethodName } from "../methods/index.js";

/**
 * Each method's colour and line of explanation, the common ones first. Those have Okabe and Ito's colours, which
 * colour-blind people can tell apart. All show on a light and on a dark page.
 */
export const METHOD_GUIDE: Readonly<Record<MethodName, { colour: string; about: string }>> = {
  linear: { colour: "#0072b2", about: "Straight lines; adds nothing to the data" },
  constant: { colour: "#e69f00", about: "Steps; a value holds until the next" },
  pchip: { colour: "#009e73", about: "Smooth, and never past its neighbours" },
  natural: { colour: "#d55e00", about: "Cubic spline; smoothest, may overshoot" },
  "mean-preserving": { colour: "#cc79a7", about: "Smooth, and keeps each interval's mean" },
  smoothing: { colour: "#56b4e9", about: "For noisy data; need not meet the points" },
  next: { colour: "#9158d8", about: "Steps; a value holds since the one before" },
  nearest: { colour: "#9c7a38", about: "Steps that change halfway, for classes" },
  steffen: { colour: "#00b8b8", about: "Like pchip; never past its neighbours" },
  akima: { colour: "#5583b3", about: "Smooth; a spike disturbs only nearby" },
  makima: { colour: "#b8860b", about: "Like akima, and calmer where data are flat" },
  periodic: { colour: "#7468dc", about: "Cubic spline, smooth from cycle to cycle" },
  fmm: { colour: "#d6195f", about: "R's default cubic spline" },
  "not-a-knot": { colour: "#c837d8", about: "SciPy's default cubic spline" },
  "monoH.FC": { colour: "#8fa800", about: "R's monotone cubic, for running totals" },
  hyman: { colour: "#b5457f", about: "Cubic spline for data that never turn" },
  clamped: { colour: "#3f9142", about: "Cubic spline with your slopes at the ends" },
  hermite: { colour: "#7a8491", about: "Cubic with your slope at every row" },
};

/** So many of the methods are in sight at first. */
export const COMMON_METHODS = 6;
