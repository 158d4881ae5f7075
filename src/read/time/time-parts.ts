import { ForcingsError, show } from "../../errors.js";
import { type DateOrder, monthOf } from "../../frames/stamps.js";
import { parseNumber } from "../cells/number-text.js";

/** Puts the cells of a row together as a date. */
export type Compose = (cells: readonly string[]) => string;

/** One of the columns that make a time. */
export interface Part {
  index: number;
  name: string;
  /** Its cells in the first rows. */
  sample: string[];
}

/** What a name says that its column counts. "mm" is a month or a minute, so it says nothing. */
const ROLES = {
  "day of the year": /^(?:doy|jday|yday|jul|day.?of.?(?:the.?)?y)/i,
  year: /^(?:years?|yr|yy|yyyy|jahr)$/i,
  quarter: /^(?:quarter|qtr|quartal)$/i,
  month: /^(?:months?|mon?|monat)$/i,
  week: /^(?:(?:epi|iso|mmwr).?)?(?:weeks?|wk|woche|kw)$/i,
  day: /^(?:days?|dy|dd|tag)$/i,
  hour: /^(?:hours?|hr|hh|stunde)$/i,
  minute: /^(?:minutes?|min)$/i,
  second: /^(?:seconds?|sec|ss)$/i,
};
type Role = keyof typeof ROLES;

function roleOf({ name }: Part): Role | undefined {
  return (Object.keys(ROLES) as Role[]).find((role) => ROLES[role].test(name));
}

/** A date, or a year, month and day, or a year and its day; then a time of day, or an hour, minute and second. */
export function composerOf(parts: Part[], isDated: boolean, dateOrder: DateOrder | undefined): Compose {
  const roles = parts.map(roleOf);
  const isDayOfYear =
    roles[1] === "day of the year" ||
    (/doy|day|jul/i.test(parts[1].name) && !roles.includes("month") && roles[2] !== "year");
  const count = isDated ? 1 : isDayOfYear ? 2 : 3;
  const [date, time] = [parts.slice(0, count), parts.slice(count)];
  const dateOf: Compose = isDated
    ? (cells) => cells[date[0].index].replace(/[ T]0?0:00(?::00)?$/, "")
    : isDayOfYear
      ? (cells) => `${padded(cells[date[0].index], 4)}-${padded(cells[date[1].index], 3)}`
      : calendarDate(date, dateOrder);
  if (time.length === 0) return dateOf;
  const timeOf = timeOfDay(time);
  return (cells) => `${dateOf(cells)} ${timeOf(cells)}`;
}

/** The names settle the order where they can. The other parts fill the places that are left. */
function calendarDate(parts: Part[], dateOrder: DateOrder | undefined): Compose {
  const order = parts.length === 3 ? [...(dateOrder ?? "ymd")] : ["y", "m"];
  const places = order.map((letter) => (letter === "y" ? "year" : letter === "m" ? "month" : "day"));
  const named = (place: Role) => parts.find((part) => roleOf(part) === place);
  const rest = parts.filter((part) => !places.some((place) => named(place) === part));
  const at = Object.fromEntries(places.map((place) => [place, checked(named(place) ?? (rest.shift() as Part), place)]));
  return (cells) => {
    const month = monthOf(cells[at.month]) || padded(cells[at.month], 2);
    return `${padded(cells[at.year], 4)}-${month}-${padded(cells[at.day] ?? "1", 2)}`;
  };
}

function timeOfDay(parts: Part[]): Compose {
  const [{ index, name, sample }] = parts;
  if (sample.some((cell) => /:|[ap]m$/i.test(cell))) return (cells) => parts.map((part) => cells[part.index]).join(" ");
  const indexes = parts.map((part, i) => checked(part, (["hour", "minute", "second"] as const)[i]));
  if (parts.length > 1) return (cells) => indexes.map((i) => padded(cells[i], 2)).join(":");
  // Loggers write 06:30 as 630, and 06:30:15 as 63015.
  const has = (spelling: RegExp) => sample.some((cell) => spelling.test(cell));
  const packed = /hhmmss/i.test(name) || has(/^\d{5,6}$/) ? 6 : /h[hr]m[mn]/i.test(name) || has(/^\d{3,4}$/) ? 4 : 0;
  if (packed) return (cells) => padded(cells[index], packed).replace(packed === 6 ? /\d{4}$/ : /\d\d$/, colons);
  return (cells) => clockOfHours(cells[index]);
}

function colons(digits: string): string {
  return digits.replace(/\d\d/g, ":$&");
}

/** 6.5 is 06:30:00. */
function clockOfHours(cell: string): string {
  const seconds = Math.round(parseNumber(cell) * 3600);
  if (!(seconds >= 0)) return cell;
  return [seconds / 3600, (seconds / 60) % 60, seconds % 60].map((n) => padded(String(Math.floor(n)), 2)).join(":");
}

/** A part's index, unless its name speaks against its place, as a week's does in that of the month. */
function checked(part: Part, place: Role | undefined): number {
  const role = roleOf(part);
  if (place && (!role || role === place)) return part.index;
  throw new ForcingsError(
    "bad-option",
    `option timeColumn has ${show(part.name)} ${place ? `where the ${place} belongs` : "after the second"}; ` +
      "list a date, or year, month and day, or year and day of the year, and then hour, minute and second",
  );
}

/** A whole number with leading zeros, and without the ".0" that a table of floats gives it. */
function padded(cell: string, digits: number): string {
  return /^\d+(?:[.,]0*)?$/.test(cell) ? String(Number.parseInt(cell, 10)).padStart(digits, "0") : cell;
}
