// One number for a curve over an interval, which holds its start and not its end.
import { rangeOf } from "../../methods/roots.js";
import { meanDirection } from "../../series/directions.js";
import { type Curve, valueAnywhere } from "../curve.js";
import { integralOver, meanOfPieces } from "./integral.js";
import { visitBetween } from "./place.js";

export const AGGREGATES = ["mean", "total", "min", "max"] as const;

/** What `aggregate` gives for an interval: the curve's mean, its integral, or its lowest or highest value. */
export type Aggregate = (typeof AGGREGATES)[number];

function rangeBetween(curve: Curve, a: number, b: number): [number, number] {
  const { pieces } = curve;
  let [lowest, highest] = [Infinity, -Infinity];
  const isKnown = visitBetween(curve, a, b, (piece, from, to, _, isToEnd) => {
    const y = pieces.coefficient(piece, 0);
    const ends = [
      from === 0 && !Number.isNaN(y) ? y : pieces.derivative(piece, from, 0),
      isToEnd ? pieces.endValue(piece) : pieces.derivative(piece, to, 0),
    ];
    const [low, high] = rangeOf(pieces, piece, from, to, ends);
    lowest = Math.min(lowest, low);
    highest = Math.max(highest, high);
  });
  return isKnown ? [lowest, highest] : [NaN, NaN];
}

/** Gauss and Legendre's rule of five points on [-1, 1], as pairs of a place and its weight. */
const GAUSS = [
  [0, 128 / 225],
  ...[-1, 1].flatMap((outer) =>
    [-1, 1].map((side) => [
      (side * Math.sqrt(5 + outer * 2 * Math.sqrt(10 / 7))) / 3,
      (322 - outer * 13 * Math.sqrt(70)) / 900,
    ]),
  ),
];

/** The rule is exact to round-off on a panel in which the direction turns by no more than this many radians. */
const PANEL_TURN = 0.25;

/** The direction of the mean unit vector. Directions are counted from the first, so that a steady one gives itself. */
function directionBetween(curve: Curve, a: number, b: number, angle: number): number {
  const { pieces } = curve;
  const radians = (2 * Math.PI) / angle;
  const reference = valueAnywhere(curve, a) || 0;
  let [along, across] = [0, 0];
  const add = (piece: number, s: number, weight: number): void => {
    const turn = radians * (pieces.derivative(piece, s, 0) - reference);
    along += weight * Math.cos(turn);
    across += weight * Math.sin(turn);
  };
  visitBetween(curve, a, b, (piece, from, to, repeats) => {
    const share = (repeats * (to - from)) / (b - a);
    if (pieces.stride === 2 || pieces.isFlat(piece)) {
      // The unit vectors of an even turn add up to the middle one, shortened.
      const half = (radians * pieces.coefficient(piece, 1) * (to - from)) / 2;
      add(piece, (from + to) / 2, half === 0 ? share : (share * Math.sin(half)) / half);
      return;
    }
    const turnRate = (order: number): number =>
      Math.abs(radians * pieces.derivative(piece, (from + to) / 2, order)) ** (1 / order);
    const panels = Math.ceil(((turnRate(1) + turnRate(2) + turnRate(3)) * (to - from)) / PANEL_TURN);
    for (let panel = 0; panel < panels; panel++) {
      for (const [x, weight] of GAUSS) {
        add(piece, from + ((to - from) * (panel + (1 + x) / 2)) / panels, (share * weight) / (2 * panels));
      }
    }
  });
  return meanDirection(reference, along, across, angle);
}

/** The parts of a smaller integral may have underflowed. */
const SMALLEST_AREA = 1e-290;

/** Round-off must not take a mean past the curve's own values, as to a share of 1.0000000000000002. */
function meanBetween(curve: Curve, a: number, b: number): number {
  const [lowest, highest] = rangeBetween(curve, a, b);
  if (!(lowest < highest)) return lowest;
  const area = integralOver(curve, a, b);
  const hasAllDigits = Math.abs(area) > SMALLEST_AREA && Math.abs(area) < Infinity;
  return Math.min(Math.max(hasAllDigits ? area / (b - a) : meanOfPieces(curve, a, b), lowest), highest);
}

export function aggregateOver(curve: Curve, a: number, b: number, how: Aggregate): number {
  if (how === "min" || how === "max") return rangeBetween(curve, a, b)[how === "min" ? 0 : 1];
  if (how === "total") return integralOver(curve, a, b);
  const { angle } = curve.pieces;
  return angle === null ? meanBetween(curve, a, b) : directionBetween(curve, a, b, angle);
}
