// Which columns are the time: those that the options name, or else those that the evidence speaks for.

import { show } from "../../errors.js";
import { DAY } from "../../frames/calendar.js";
import { monthOf } from "../../frames/stamps.js";
import { option, say } from "../../message.js";
import { isDateLike } from "../cells/kinds.js";
import { isPlainTimeName, isTimeName } from "../cells/name-clues.js";
import { columnAt, columnNamed } from "../records.js";
import { badCell, badFile } from "../source.js";
import { ifItWorks } from "../trial.js";
import { type Evidence, isConstant, isSteady, type TimePlan } from "./evidence.js";
import { hasRealYear, namedParts } from "./part-finder.js";
import { suggestParts } from "./part-suggestions.js";
import { NO_TIMES } from "./stepped-times.js";
import { indexesOf, type Parts, planOfParts } from "./time-parts.js";
import { looksDated, planOfColumn, planOfFormat, planOfList, withJoinNote, withTimeOfDay } from "./time-plan.js";

const PURPOSE = "to take the time from";
const ROW_NUMBER = /^(?:|[#n]|V1|id|no\.?|nr\.?|obs|idx|index|rec(?:ord)?|row.*|unnamed.*)$/i;

/** R calls its row numbers X, but a small x is an axis. */
const isRowNumber = (name: string) => name === "X" || ROW_NUMBER.test(name);

/** The plan for a file's time. `position` is the place of its column from 1, where that is known. */
export function chooseTime(evidence: Evidence, position: number | undefined): TimePlan {
  const { heading } = evidence.records;
  const { timeColumn, timeFormat } = evidence.settings;
  if (position === undefined && Array.isArray(timeColumn)) {
    const indexes = timeColumn.map((name) => columnNamed(heading, name, PURPOSE));
    return timeFormat ? planOfFormat(evidence, indexes) : planOfList(evidence, indexes);
  }
  let index: number | undefined;
  if (position !== undefined) index = columnAt(heading, position, PURPOSE);
  else if (typeof timeColumn === "string") index = columnNamed(heading, timeColumn, PURPOSE);
  if (timeFormat) return formatted(evidence, index, timeFormat);
  return index === undefined ? likeliest(evidence) : startingAt(evidence, index);
}

function startingAt(evidence: Evidence, index: number): TimePlan {
  return withTimeOfDay(evidence, planOfColumn(evidence, index));
}

/** The columns that fit a format: one, or as many neighbours as its blanks call for. */
function formatted(evidence: Evidence, given: number | undefined, format: string): TimePlan {
  const { names, candidates, rows } = evidence;
  const isNamed = (index: number) => isTimeName(names[index]);
  const starts = given === undefined ? [...candidates.filter(isNamed), ...candidates.slice(0, 20)] : [given];
  const most = format.includes("%") ? format.trim().split(/\s+/).length : 1;
  const runs = starts.flatMap((start) =>
    Array.from({ length: Math.min(most, names.length - start) }, (_, extra) =>
      planOfFormat(
        evidence,
        Array.from({ length: extra + 1 }, (_, i) => start + i),
      ),
    ),
  );
  if (runs.length === 0) throw noCandidate();
  const fitting = runs.filter((plan) => evidence.times(plan).length * 2 >= rows.length);
  // A measurement may fit a loose format by chance, so it never stands in for a column that is named for time.
  const likely = fitting.filter(({ indexes }) => indexes.some(isNamed) || !isNamed(starts[0]) || /%\w.*%/.test(format));
  // Where nothing fits, the error should show the column that the user had in mind.
  const isMeant = ({ indexes }: TimePlan) => isDateLike(rows[0].cells[indexes[0]]);
  const plan = likely.find((each) => !isConstant(evidence.steps(each))) ?? likely[0] ?? runs.find(isMeant) ?? runs[0];
  if (plan.indexes.length > 1) return withJoinNote(evidence, plan);
  return /%[HIklTRs]|since/.test(format) ? plan : withTimeOfDay(evidence, plan);
}

function noCandidate(): Error {
  return badFile(say`no column is left to take the time from; check ${option("pivot")}`);
}

function likeliest(evidence: Evidence): TimePlan {
  const { names, settings } = evidence;
  const chosenKeys = new Set(Object.keys(settings.where ?? {}).map((name) => name.normalize()));
  const isEmpty = (index: number) => evidence.cells(index).length === 0 && !isTimeName(names[index]);
  const free = evidence.candidates.filter((index) => !chosenKeys.has(names[index]) && !isEmpty(index));
  const columns = free.length > 0 ? free : evidence.candidates;
  if (columns.length === 0) throw noCandidate();

  const parts = namedParts(evidence);
  const isPart = (index: number) => index === parts.month && indexesOf(parts).length > 1;
  const dates = evidence.candidates.filter((index) => looksDated(evidence, index) && !isPart(index));
  // Dates that are spelt out come before numbers that may be dates.
  dates.sort((a, b) => +evidence.holds(b, "date") - +evidence.holds(a, "date"));
  const dated = dates.slice(0, 20).map((index) => startingAt(evidence, index));
  const [date, ...laterDates] = dated.filter((plan) => !isConstant(evidence.steps(plan)));
  if (date) {
    const isNamed = ({ indexes }: TimePlan) => isTimeName(names[indexes[0]]);
    return isNamed(date) || isSteady(evidence.steps(date)) ? date : (laterDates.find(isNamed) ?? date);
  }

  const first = dated[0] ?? firstNumbers(evidence, columns, parts);
  const joined = joinedIfBetter(evidence, parts, first);
  if (joined) return withJoinNote(evidence, joined);
  const rival = namedRival(evidence, columns, first);
  if (rival) return instead(evidence, rival, first);
  return isConstant(evidence.steps(first)) ? insteadOfConstant(evidence, columns, first) : first;
}

/** The first column, or the first of numbers after labels such as a site's name. */
function firstNumbers(evidence: Evidence, columns: readonly number[], parts: Parts): TimePlan {
  const { names } = evidence;
  const [first] = columns;
  const firstCell = (i: number) => evidence.cells(i)[0];
  const isText = (i: number) => evidence.holdsOnly(i, "word");
  if (first === parts.month && indexesOf(parts).length > 1 && isText(first) && canJoin(evidence, parts))
    return planOfParts(evidence, parts);
  // Time in an unknown spelling must not be dropped as text, or a counter or a measurement would become time.
  const isUnread = (i: number) =>
    isPlainTimeName(names[i]) && /^\d|\d$/.test(firstCell(i)) && !canJoin(evidence, parts);
  const unread = columns.find(
    (i) => isText(i) && ((isDateLike(firstCell(i)) && (i === first || isTimeName(names[i]))) || isUnread(i)),
  );
  const isSpared =
    unread !== first && unread !== undefined && !isDateLike(firstCell(unread)) && isTimeName(names[first]);
  if (unread !== undefined && !isSpared) throw noTime(evidence, unread);
  if (!isText(first)) return startingAt(evidence, first);

  const numeric = columns.filter((i) => evidence.holds(i, "number") || evidence.holds(i, "time"));
  if (numeric.length < 2 || isTimeName(names[first]) || monthOf(firstCell(first)) > 0) throw noTime(evidence, first);
  const plan = startingAt(evidence, numeric[0]);
  const note = `the first column is text, so time was taken from column ${show(names[numeric[0]])}`;
  return { ...plan, notes: [note, ...plan.notes] };
}

function noTime({ rows, names }: Evidence, index: number): Error {
  const remedy = say`tell how it is written with ${option("timeFormat")}, give it a year with ${option("year")} if it has none, or name another column with ${option("timeColumn")}`;
  const { line, cells } = rows.find(({ kinds }) => kinds[index] === "word") ?? rows[0];
  const cellInFile = { line, cell: cells[index] };
  return badCell(cellInFile, names[index], say`is neither a number nor a date; ${remedy}`);
}

function canJoin(evidence: Evidence, parts: Parts): boolean {
  const hasDays = (parts.month ?? parts.yearDay ?? parts.quarter) !== undefined;
  return hasDays && (evidence.settings.year !== undefined || hasRealYear(evidence, parts));
}

/** Parts are joined unless the first column is a sound time axis already. */
function joinedIfBetter(evidence: Evidence, parts: Parts, first: TimePlan): TimePlan | undefined {
  if (!canJoin(evidence, parts)) return undefined;
  const joined = planOfParts(evidence, parts);
  const [index] = first.indexes;
  const times = evidence.times(joined);
  if (evidence.settings.year) return joined;
  if (!isSteady(evidence.steps(first))) {
    // A running time with a few repeats is still finer than the month beside it.
    const isFiner = isTimeName(evidence.names[index]) && evidence.distinct(first) > new Set(times).size;
    return isFiner && !joined.indexes.includes(index) ? undefined : joined;
  }
  // In a row for each year, the month and day are measurements, such as those of the year's flood.
  const meanStep = Math.abs(times[times.length - 1] - times[0]) / (times.length - 1);
  if (index === parts.year) return meanStep > 180 * DAY ? undefined : joined;
  if (index === parts.yearDay) return times.length > 1 ? undefined : joined;
  if (joined.indexes.includes(index)) return joined;
  const name = evidence.names[index];
  return !isTimeName(name) && !isPlainTimeName(name) && (isRowNumber(name) || isSteady(evidence.steps(joined)))
    ? joined
    : undefined;
}

/** A column that is named for time, and has a better claim than the first. */
function namedRival(evidence: Evidence, columns: readonly number[], first: TimePlan): TimePlan | undefined {
  const { names } = evidence;
  const name = names[first.indexes[0]];
  const steps = evidence.steps(first);
  const isNamed = (isTimeName(name) || isPlainTimeName(name)) && !isConstant(steps);
  if (isNamed && isSteady(steps)) return undefined;
  const rivals = columns
    .filter((i) => i !== first.indexes[0] && (isPlainTimeName(names[i]) || isTimeName(names[i])))
    .slice(0, 20)
    .map((i) => ({ plan: planOfColumn(evidence, i), name: names[i] }))
    .filter(({ plan }) => evidence.times(plan).length * 2 > evidence.rows.length)
    .map((rival) => ({ ...rival, steps: evidence.steps(rival.plan) }))
    .filter((rival) => !isConstant(rival.steps))
    // A lone t is as often a temperature.
    .filter((rival) => !/^t$/i.test(rival.name) || rival.steps.falls * 3 < rival.steps.rises);
  const plain = rivals.filter((rival) => isPlainTimeName(rival.name));
  const steady = plain.find((rival) => isSteady(rival.steps));
  if (steady || isNamed) return steady?.plan;
  const called = plain.find((rival) => /^t(?:ime|\b)/i.test(rival.name));
  if (isSteady(steps)) return isRowNumber(name) ? called?.plan : undefined;
  // A name such as "residence time" may be that of a measurement, so its column must move as time does.
  return (called ?? plain[0] ?? rivals.find((rival) => rival.steps.falls * 4 < rival.steps.rises))?.plan;
}

function instead({ names }: Evidence, plan: TimePlan, first: TimePlan): TimePlan {
  const [name, passedOver] = [plan, first].map(({ indexes }) => names[indexes[0]]);
  const note = say`time was taken from column ${show(name)}, and not from ${show(passedOver)}; ${option("timeColumn")} chooses another`;
  return { ...plan, notes: [note, ...plan.notes] };
}

/** The first column never changes and no name tells the time. The next that changes is taken only if it always rises. */
function insteadOfConstant(evidence: Evidence, columns: readonly number[], first: TimePlan): TimePlan {
  const { names, rows } = evidence;
  const [index] = first.indexes;
  // Rows may well be of one time, as those of a profile are, and get the note on ties.
  if (first.stampOf || isTimeName(names[index])) return first;
  const hint = ifItWorks(suggestParts(evidence), evidence.settings);
  const next = columns.slice(0, -1).find((i) => evidence.distinct(planOfColumn(evidence, i)) > 1);
  const plan = next === undefined || hint ? undefined : planOfColumn(evidence, next);
  if (plan && evidence.steps(plan).rises === rows.length - 1) return instead(evidence, plan, first);
  // Two rows of one time are a jump in the values.
  if (rows.length === 2 && !hint) return first;
  const remedy = hint ?? say`${NO_TIMES}, or else name the time with ${option("timeColumn")}`;
  throw badFile(
    say`column ${show(names[index])} is ${show(rows[0].cells[index])} in every row, so it is not the time; ${remedy}`,
  );
}
