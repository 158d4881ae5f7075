// The keys of members that curves, tables and grids have for the solvers and for `combine` and `patch`, but not for users.

/** A method like `breaks`, which gives the joints of curved pieces too. */
export const JOINTS: unique symbol = /* @__PURE__ */ Symbol("joints");

/** The name from option axis. Where there is one, breaks and joints are no times. */
export const AXIS_NAME: unique symbol = /* @__PURE__ */ Symbol("axis name");

/** True where the values, or those of any column, are means or totals. */
export const HAS_INTERVALS: unique symbol = /* @__PURE__ */ Symbol("has intervals");

/** The number of coordinates that a grid's function takes. */
export const AXIS_COUNT: unique symbol = /* @__PURE__ */ Symbol("axis count");

/** A curve's `Reach`, by which `patch` avoids the cost of an error. */
export const REACH: unique symbol = /* @__PURE__ */ Symbol("reach");
