import { expect, test } from "vitest";
import { fileOfTimes, notesOf, timesOf, utc } from "../support.js";

const two = (number) => String(number).padStart(2, "0");
const count = (length, cellAt) => Array.from({ length }, (_, i) => cellAt(i));
const digitsAt = (start, step) => (i) => new Date(utc(start) + i * step).toISOString().replace(/\D/g, "");

test.each([
  ["%Y%m", count(30, (i) => `${1990 + Math.floor(i / 12)}${two((i % 12) + 1)}`), "1992-06-01"],
  ["%Y.%m", count(30, (i) => `${1990 + Math.floor(i / 12)}.${two((i % 12) + 1)}`), "1992-06-01"],
  ["%G%V", count(60, (i) => `${2021 + Math.floor(i / 52)}${two((i % 52) + 1)}`), "2022-02-21"],
  ["%y%m%d", count(30, (i) => digitsAt("1999-12-20", 864e5)(i).slice(2, 8)), "2000-01-18"],
  ["%y%m%d%H", count(30, (i) => digitsAt("1987-03-01", 36e5)(i).slice(2, 10)), "1987-03-02T05:00"],
  ["%Y%j", count(12, (i) => (i < 6 ? 1999360 + i : 1999995 + i)), "2000-01-06"],
  ["%H%M", count(12, (i) => 100 * Math.floor(i / 4) + 15 * (i % 4)), "1970-01-01T02:45"],
])("numbers that jump where %s carries over get a note, whose format reads them", (timeFormat, cells, last) => {
  const text = fileOfTimes(cells, "period");
  expect(notesOf(text)).toContain(`timeFormat: "${timeFormat}"`);
  expect(timesOf(text, { timeFormat }).at(-1)).toBe(utc(last));
});

test.each([
  [count(200, (i) => i)],
  [count(20, (i) => 100 * i)],
  [[0, 1, 2, 5, 10, 20, 50, 100, 200]],
  [count(30, (i) => (1990 + i / 12).toFixed(2))],
  [count(40, (i) => (i < 20 ? i : i + 7))],
])("plain numbers get none: %#", (cells) => expect(notesOf(fileOfTimes(cells, "t"))).toBe(""));

test.each([
  [1704067200, "seconds since 1970-01-01T00:00Z"],
  [1704067200000, "ms since 1970-01-01T00:00Z"],
])("the Unix time %d gets a note with its format", (time, timeFormat) => {
  expect(notesOf(`dt,v\n${time},1`)).toContain(timeFormat);
  expect(timesOf(`dt,v\n${time},1`, { timeFormat })).toEqual([Date.UTC(2024, 0, 1)]);
});

test("Unix times get their note in a column with no name", () => {
  expect(
    notesOf([
      [1704067200, "1"],
      [1704067215, "2"],
    ]),
  ).toContain("seconds since 1970");
});

test.each([13, 26])("%d months, with each year's mean as month 13, get a format that skips the means", (length) => {
  const cells = count(length, (i) => `${1990 + Math.floor(i / 13)}${two((i % 13) + 1)}`);
  const text = fileOfTimes(cells, "time");
  expect(notesOf(text)).toContain('timeFormat: "%Y%m"');
  const options = { timeFormat: "%Y%m" };
  expect(timesOf(text, options)).toEqual(count((length / 13) * 12, (month) => Date.UTC(1990, month)));
  expect(notesOf(text, options)).toContain("with month 13");
});
