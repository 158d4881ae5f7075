import { ForcingsError, naming, show } from "../../errors.js";
import { option, say } from "../../message.js";
import { badOption, checkOptionNames, isList, oneOf } from "../../options.js";
import { readFunction, type UsersFunction } from "../check.js";
import { readTimeList } from "../times.js";

/** One of a model's events, checked. */
export interface CheckedEvent {
  /** Its place in the model's list. */
  index: number;
  at: number[];
  when: UsersFunction | null;
  /** The sign to which `when` must change: 1, -1, or 0 for either. */
  direction: number;
  apply: UsersFunction | null;
  stop: boolean;
}

const FIELDS = ["at", "when", "direction", "apply", "stop"];
const SIGNS = { both: 0, up: 1, down: -1 };
const DIRECTIONS = ["both", "up", "down"] as const;
const EXAMPLE = "{ at, apply } or { when, stop: true }";

function readEvent(event: Record<string, unknown>, index: number): CheckedEvent {
  checkOptionNames(event, FIELDS, "an event");
  const { at, when, direction, apply, stop } = event;
  if ((at === undefined) === (when === undefined)) {
    const remedy = "give either at, with its times, or when, with a function that changes sign";
    throw new ForcingsError(
      "bad-option",
      `it has ${at === undefined ? "neither at nor" : "both at and"} when; ${remedy}`,
    );
  }
  if (when === undefined && direction !== undefined) {
    throw new ForcingsError("bad-option", say`${option("direction")} goes with when, not with at; leave it out`);
  }
  const signature = "a function (time, state, parms, inputs) that returns";
  return {
    index,
    at: at === undefined || (isList(at) && at.length === 0) ? [] : readTimeList(at, "at"),
    when: when === undefined ? null : readFunction("when", when, `${signature} a number`),
    direction: SIGNS[oneOf("direction", direction, DIRECTIONS)],
    apply: apply === undefined ? null : readFunction("apply", apply, `${signature} the new state`),
    stop: oneOf("stop", stop, [false, true]),
  };
}

export function readEvents(events: unknown): CheckedEvent[] {
  if (!Array.isArray(events)) throw badOption("events", events, `a list of events, each such as ${EXAMPLE}`);
  return Array.from(events, (event, index) => {
    if (typeof event !== "object" || event === null || Array.isArray(event)) {
      throw new ForcingsError("bad-option", `event ${index} is ${show(event)}; use a record such as ${EXAMPLE}`);
    }
    return naming(`event ${index}`, () => readEvent(event, index));
  });
}
