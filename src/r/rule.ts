import { badOption } from "../options.js";

/** R's rule for times outside the data: 1 gives NaN, 2 gives the nearest end. A pair is `[left, right]`. */
export type Rule = 1 | 2 | readonly [1 | 2, 1 | 2];

function isRule(one: unknown): boolean {
  return one === 1 || one === 2;
}

/** Whether the rule holds the end value on the left (side 0) or the right (side 1). */
export function holdsEnd(rule: unknown, side: 0 | 1): boolean {
  if (isRule(rule)) return rule === 2;
  if (Array.isArray(rule) && rule.length === 2 && rule.every(isRule)) return rule[side] === 2;
  throw badOption("rule", rule, "1 for NaN outside the data, 2 for the nearest end, or a [left, right] pair of those");
}
