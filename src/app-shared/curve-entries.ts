// The options of `interpolateTable`, as people type them.

import { numberIn } from "../frames/decimal-text.js";
import { METHOD_NAMES } from "../methods/index.js";
import { badOption } from "../options.js";
import { CALENDAR_UNITS, MEASURES, MISSING_RULES, STAMPS, TIE_RULES } from "../series/meaning.js";
import { SIDE_RULES } from "../series/outside.js";
import { entriesOf, type OptionGroups } from "./option-entry.js";
import { flagOrText, listIn, numberOrText } from "./option-text.js";

function outsideIn(text: string): unknown {
  const sides = listIn(text).map(numberOrText);
  if (sides.length > 2) throw badOption("outside", text, "one rule, or two for left and right, such as hold,nan");
  return sides.length === 2 ? sides : sides[0];
}

function slopesIn(text: string): number[] {
  return listIn(text).map((entry) => {
    if (entry !== "NA" && Number.isNaN(numberIn(entry))) throw badOption("slopes", text, "numbers, such as 0,-1.5");
    return numberIn(entry);
  });
}

function limitsIn(text: string): number[] {
  const limits = listIn(text).map((entry) =>
    /^[-+]?(?:inf|infinity|∞)$/i.test(entry) ? Number(entry.replace(/[^-+]+/, "Infinity")) : numberIn(entry),
  );
  if (limits.length === 2 && !limits.some(Number.isNaN)) return limits;
  throw badOption("limits", text, "the lowest and the highest value, such as 0,100 or 0,Inf");
}

const LENGTH = { takes: "length", read: numberOrText, isLength: true };

export const CURVE_GROUPS: OptionGroups = {
  Interpolating: {
    method: {
      label: "Methods",
      takes: "name",
      help: `${METHOD_NAMES.join(", ")} (default: linear, or constant for intervals)`,
    },
    slopes: {
      label: "Slopes",
      takes: "numbers",
      help: "start,end for the method clamped; one for each row for hermite",
      hint: "such as 0,0",
      read: slopesIn,
      isList: true,
    },
    lambda: {
      label: "Smoothness",
      takes: "number",
      help: "for the method smoothing: larger is smoother (default: chosen from the data)",
      hint: "auto",
      read: numberOrText,
    },
    outside: {
      label: "Outside the data",
      takes: "rule",
      help: "past the data: error (default), nan, hold, linear, extend or a number; two of those for left,right; or repeat",
      choices: [...SIDE_RULES, "repeat", "0"],
      read: outsideIn,
      isList: true,
    },
  },
  "What a value means": {
    measured: {
      label: "Measured as",
      takes: "kind",
      help: "instant (default), the mean or total of the row's interval, or cumulative for a running total",
      choices: MEASURES,
    },
    stamp: {
      label: "Stamped at",
      takes: "place",
      help: "a row's time is the start (default), end or middle of its interval",
      choices: STAMPS,
    },
    interval: {
      ...LENGTH,
      label: "Interval",
      help: "the length of each row's interval, such as 10min; or the day, month or year that holds its time",
      hint: "such as 1h or month",
      calendarUnits: CALENDAR_UNITS,
    },
    resets: {
      label: "Counter resets",
      takes: "bool",
      help: "when a running total falls: true if it began again from 0, false for a negative amount",
      choices: ["true", "false"],
      read: flagOrText,
    },
    limits: {
      label: "Limits",
      takes: "low,high",
      help: "the curve stays within these, such as 0,100 or 0,Inf",
      hint: "such as 0,Inf",
      read: limitsIn,
      isList: true,
    },
    angle: {
      label: "Full turn",
      takes: "turn",
      help: "the values are directions, and this is a full turn, such as 360",
      hint: "such as 360",
      read: numberOrText,
    },
    lag: { ...LENGTH, label: "Lag", help: "added to every time, such as 2h or -30min", hint: "none" },
    axis: {
      label: "Argument",
      takes: "name",
      help: "what the first column is, where it is not time, such as stage",
      hint: "time",
    },
  },
  "Cycles, ties and gaps": {
    period: {
      ...LENGTH,
      label: "Period",
      help: "repeat the data in cycles of this length, such as 24h, or by the calendar with year",
      hint: "such as 24h or year",
      calendarUnits: ["year"],
    },
    ties: {
      label: "Repeated times",
      takes: "rule",
      help: "for a repeated time: error (default), jump, mean, sum, first, last, min or max",
      choices: TIE_RULES,
    },
    missing: {
      label: "Missing values",
      takes: "rule",
      help: "for a missing value: skip (default), keep, error, or a number to stand for it",
      choices: [...MISSING_RULES, "0"],
      read: numberOrText,
    },
    maxGap: {
      ...LENGTH,
      label: "Longest gap",
      help: "there is no value between two that are further apart than this",
      hint: "any",
    },
    backend: {
      label: "Backend",
      takes: "name",
      help: "auto (default), wasm or js; all give the same numbers",
      choices: ["auto", "wasm", "js"],
    },
  },
};

export const CURVE_OPTIONS = entriesOf(CURVE_GROUPS);
