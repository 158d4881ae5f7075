// Adaptive quadrature by the four-point Gauss-Lobatto rule and its seven-point Kronrod extension. A rule that has the
// ends among its nodes sees a kink or a jump however near to an end it lies, and users' functions are full of those.
import { roundOff } from "../series/numbers.js";

const OUTER = /* @__PURE__ */ Math.sqrt(2 / 3);
const INNER = /* @__PURE__ */ Math.sqrt(1 / 5);
const NODES = [-1, -OUTER, -INNER, 0, INNER, OUTER, 1];
const KRONROD = [77 / 1470, 432 / 1470, 625 / 1470, 672 / 1470, 625 / 1470, 432 / 1470, 77 / 1470];
const LOBATTO = [1 / 6, 0, 5 / 6, 0, 5 / 6, 0, 1 / 6];

/** For each panel, as a share of the whole absolute integral. It is far below the promised 1e-9, as panels add up. */
const TOLERANCE = 1e-13;

/** Several at first, so that a short spell above a threshold has a node in it. */
const FIRST_PANELS = 4;

/** With more panels than this, the integrand may be all round-off, as a difference of like numbers is. */
const PANELS_BEFORE_NOISE = 500;

const MAX_PANELS = 500_000;

export interface Integrand {
  valueAt(time: number): number;
  /** How much of the value may be round-off in what it is made from. */
  noiseAt(time: number): number;
}

interface Panel {
  from: number;
  to: number;
  integral: number;
  absolute: number;
  /** The two rules' difference, less what the rounding of the nodes' times explains. */
  error: number;
}

/** The integral over a span with no known break inside, or null if it does not converge. */
export function quadrature({ valueAt, noiseAt }: Integrand, start: number, end: number): number | null {
  const rounding = roundOff(Math.max(Math.abs(start), Math.abs(end)));
  // The value at a jump may belong to the other side, so the outermost nodes lie just inside.
  const inset = Math.min(2 * rounding, (end - start) / 2);
  const panelOver = (from: number, to: number): Panel => {
    const half = (to - from) / 2;
    let integral = 0;
    let coarse = 0;
    let absolute = 0;
    let low = Infinity;
    let high = -Infinity;
    for (let i = 0; i < NODES.length; i++) {
      const value = valueAt(Math.min(Math.max(from + half + half * NODES[i], start + inset), end - inset));
      integral += half * KRONROD[i] * value;
      coarse += half * LOBATTO[i] * value;
      absolute += half * KRONROD[i] * Math.abs(value);
      low = Math.min(low, value);
      high = Math.max(high, value);
    }
    return { from, to, integral, absolute, error: Math.abs(integral - coarse) - rounding * (high - low) };
  };
  const split = (from: number, to: number, parts: number, into: Panel[]): void => {
    const edge = (k: number): number => (k === parts ? to : from + (k * (to - from)) / parts);
    for (let k = 0; k < parts; k++) into.push(panelOver(edge(k), edge(k + 1)));
  };
  let panels: Panel[] = [];
  split(start, end, FIRST_PANELS, panels);
  while (panels.length <= MAX_PANELS) {
    // Where a value is NaN or infinite, so is this. Then no panel is split, and the sum shows it.
    const allowed = TOLERANCE * panels.reduce((sum, { absolute }) => sum + absolute, 0);
    const mayBeNoise = panels.length > PANELS_BEFORE_NOISE;
    const next: Panel[] = [];
    for (const panel of panels) {
      const { from, to, error } = panel;
      const isNoise = mayBeNoise && error > allowed && error < (to - from) * noiseAt((from + to) / 2);
      if (error > allowed && !isNoise) split(from, to, 2, next);
      else next.push(panel);
    }
    if (next.length === panels.length) return panels.reduce((sum, { integral }) => sum + integral, 0);
    panels = next;
  }
  return null;
}
