// Radau IIA with three stages, of order 5. See Hairer and Wanner, Solving Ordinary Differential Equations II, IV.8.
// A step is the cubic through the present state whose slope is the model's at the three nodes.

/** (4 ∓ √6) / 10. The third node is the step's end. */
const C1 = 0.1550510257216822;
const C2 = 0.6449489742783178;
export const NODES = [C1, C2, 1];

/** The eigenvalues of the inverse of the method's matrix: GAMMA, and ALPHA ± i BETA. */
export const GAMMA = 3.637834252744496;
export const ALPHA = 2.6810828736277523;
export const BETA = 3.050430199247411;

/**
 * Its eigenvectors are the columns of T, whose last row is 1, 1, 0. They part the stages into a real system and a
 * complex.
 */
export const T11 = 0.09443876248897524;
export const T12 = -0.1412552950209542;
export const T13 = 0.03002919410514742;
export const T21 = 0.2502131229653333;
export const T22 = 0.20412935229379994;
export const T23 = -0.3829421127572619;

/** The inverse of T. */
export const S11 = 4.178718591551904;
export const S12 = 0.32768282076106237;
export const S13 = 0.5233764454994495;
export const S21 = -4.178718591551904;
export const S22 = -0.32768282076106237;
export const S23 = 0.47662355450055044;
export const S31 = 0.5028726349457868;
export const S32 = -2.571926949855605;
export const S33 = 0.5960392048282249;

/**
 * Lagrange's polynomial for each node is 0 at the step's start and at the other nodes. These factors make it 1 at its
 * own.
 */
const L1 = 1 / (C1 * (C1 - C2) * (C1 - 1));
const L2 = 1 / (C2 * (C2 - C1) * (C2 - 1));
const L3 = 1 / ((1 - C1) * (1 - C2));

/** The cubic of a step, as the changes from its first state to the three stages. */
export type Stages = [Float64Array, Float64Array, Float64Array];

/** The cubic's change up to a share of the step, added to `base` times `sign`. */
export function valuesAt(stages: Stages, share: number, sign: number, base: Float64Array, target: Float64Array): void {
  const { 0: z1, 1: z2, 2: z3 } = stages;
  const a = L1 * share * (share - C2) * (share - 1);
  const b = L2 * share * (share - C1) * (share - 1);
  const c = L3 * share * (share - C1) * (share - C2);
  for (let j = 0; j < target.length; j++) target[j] = a * z1[j] + b * z2[j] + c * z3[j] + sign * base[j];
}

/** Its derivatives by time at a share of a step of length `h`. */
export function slopesAt(stages: Stages, share: number, h: number, target: Float64Array): void {
  const { 0: z1, 1: z2, 2: z3 } = stages;
  const perStep = 1 / h;
  const a = L1 * (C2 + share * (3 * share - 2 * (C2 + 1))) * perStep;
  const b = L2 * (C1 + share * (3 * share - 2 * (C1 + 1))) * perStep;
  const c = L3 * (C1 * C2 + share * (3 * share - 2 * (C1 + C2))) * perStep;
  for (let j = 0; j < target.length; j++) target[j] = a * z1[j] + b * z2[j] + c * z3[j];
}
