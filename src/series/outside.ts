import { ForcingsError, show, showList } from "../errors.js";
import { notation, option, say } from "../message.js";
import { badOption } from "../options.js";
import { isLength } from "./numbers.js";

export const SIDE_RULES = ["error", "nan", "hold", "linear", "extend"] as const;

/** Past one end of the data: refuse, be NaN, hold the end value, follow the end tangent or piece, or be a number. */
export type SideRule = (typeof SIDE_RULES)[number] | number;

/** What happens outside the data: one rule for both sides, a `[left, right]` pair, or a cycle. */
export type Outside = SideRule | readonly [SideRule, SideRule] | "repeat";

/** A checked `outside` option. */
export type Sides = readonly [SideRule, SideRule] | "repeat";

function isSideRule(rule: unknown): rule is SideRule {
  return typeof rule === "number" || (SIDE_RULES as readonly unknown[]).includes(rule);
}

export function readOutside(outside: unknown, period: unknown, fallback: Outside): Sides {
  if (period !== undefined) {
    if (period !== "year" && !isLength(period)) throw badOption("period", period, 'a finite number above 0, or "year"');
    if (outside === undefined || outside === "repeat") return "repeat";
    throw new ForcingsError(
      "bad-option",
      say`${option("period")} repeats the data, but ${option("outside")} is ${show(outside)}; drop one`,
    );
  }
  const rule = outside === undefined ? fallback : outside;
  if (rule === "repeat") return rule;
  const pair: unknown[] = Array.isArray(rule) && rule.length === 2 ? rule : [rule, rule];
  const [left, right] = pair;
  if (isSideRule(left) && isSideRule(right)) return [left, right];
  const wanted = say`${showList(SIDE_RULES)}, a number, a ${notation("[left, right]", "left,right")} pair of those, or "repeat" alone`;
  throw badOption("outside", isSideRule(left) ? right : left, wanted);
}
