// Gives the times in a message their dates, so that a row can be found in its file.
import { ForcingsError, phraseOf } from "../errors.js";
import { Message, type Part, type Phrase, partsOf, type TimePart } from "../message.js";
import { instantAt } from "./clock.js";
import { isoWriter } from "./date-text.js";
import { lengthText } from "./lengths.js";
import { type Clock, MS_PER_UNIT } from "./table.js";
import { MAX_INSTANT } from "./zone.js";

function datedTime(part: TimePart, clock: Clock): TimePart {
  const instant = part.kind === "time" ? instantAt(part.value, clock) : part.value * MS_PER_UNIT[clock.unit];
  if (part.text || !(Math.abs(instant) <= MAX_INSTANT)) return part;
  return { ...part, text: part.kind === "time" ? isoWriter([instant], clock)(instant) : lengthText(instant) };
}

function datedPart(part: Part, clock: Clock): Part {
  if (typeof part === "string" || part.kind === "notation") return part;
  if (part.kind === "remedy") return { ...part, parts: part.parts.map((each) => datedPart(each, clock)) };
  if (part.kind !== "option") return datedTime(part, clock);
  return { ...part, values: part.values.map((each) => (each.kind === "value" ? each : datedTime(each, clock))) };
}

/** A phrase whose times have their dates, and whose lengths their unit. */
export function dated(clock: Clock | null, phrase: Phrase): Phrase {
  return clock ? new Message(partsOf(phrase).map((part) => datedPart(part, clock))) : phrase;
}

/** Runs a step, and dates any refusal. */
export function dating<Result>(clock: Clock | null, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    if (!clock || !(error instanceof ForcingsError)) throw error;
    throw new ForcingsError(error.code, dated(clock, phraseOf(error)));
  }
}

/** {@link dated} on one clock, for a curve to keep. */
export function datedBy(clock: Clock | null): (phrase: Phrase) => Phrase {
  return (phrase) => dated(clock, phrase);
}
