// Radau IIA with three stages, of order 5. See Hairer and Wanner, Solving Ordinary Differential Equations II, IV.8.
// A step is the cubic through the present state whose slope is the model's at the three nodes.

/** (4 ∓ √6) / 10, and the step's end. */
export const NODES = [0.1550510257216822, 0.6449489742783178, 1];

/** The eigenvalues of the inverse of the method's matrix: GAMMA, and ALPHA ± i BETA. */
export const GAMMA = 3.637834252744496;
export const ALPHA = 2.6810828736277523;
export const BETA = 3.050430199247411;

/** Its eigenvectors as columns, row by row. They part the stages into one real system and one complex. */
export const FROM_MODES = [
  0.09443876248897524, -0.1412552950209542, 0.03002919410514742, 0.2502131229653333, 0.20412935229379994,
  -0.3829421127572619, 1, 1, 0,
];
export const TO_MODES = [
  4.178718591551904, 0.32768282076106237, 0.5233764454994495, -4.178718591551904, -0.32768282076106237,
  0.47662355450055044, 0.5028726349457868, -2.571926949855605, 0.5960392048282249,
];

/** How much of the change up to a node is in the cubic's change after a share of the step. */
export function valueWeight(node: number, share: number): number {
  const own = NODES[node];
  const a = NODES[(node + 1) % 3];
  const b = NODES[(node + 2) % 3];
  return (share * (share - a) * (share - b)) / (own * (own - a) * (own - b));
}

/** The derivative of `valueWeight` by the share. */
export function slopeWeight(node: number, share: number): number {
  const own = NODES[node];
  const a = NODES[(node + 1) % 3];
  const b = NODES[(node + 2) % 3];
  return ((share - a) * (share - b) + share * (2 * share - a - b)) / (own * (own - a) * (own - b));
}

/** Sums three stages, each times its weight at `share` and times `factor`. */
export function combine(
  stages: Float64Array[],
  weight: typeof valueWeight,
  share: number,
  factor: number,
  target: Float64Array,
): void {
  const [first, second, third] = stages;
  const a = factor * weight(0, share);
  const b = factor * weight(1, share);
  const c = factor * weight(2, share);
  for (let j = 0; j < target.length; j++) target[j] = a * first[j] + b * second[j] + c * third[j];
}
