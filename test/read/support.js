import { expect } from "vitest";
import { ForcingsError } from "../../src/errors.js";
import { readTable } from "../../src/read/read.js";

/** A file's columns as plain arrays under their names. */
export function columnsOf(content, options) {
  const { names, columns } = readTable(content, options);
  return Object.fromEntries(names.map((name, i) => [name, [...columns[i]]]));
}

/** All of a file's notes as one text. */
export function notesOf(content, options) {
  return readTable(content, options).notes.join("\n");
}

/** The code and message with which a file is refused. */
export function refusalOf(content, options) {
  try {
    readTable(content, options);
  } catch (error) {
    expect(error).toBeInstanceOf(ForcingsError);
    return `${error.code}: ${error.message}`;
  }
  throw new Error("the file was read");
}

/** A file with the given cells in its first column, and a row number beside each. */
export function fileOfTimes(cells, name = "date") {
  return `${name};v\n${cells.map((cell, i) => `${cell};${i}\n`).join("")}`;
}

/** A file with a row number in its first column, and the given cells beside it. */
export function fileOfValues(cells, delimiter = ";") {
  return `t${delimiter}v\n${cells.map((cell, i) => `${i}${delimiter}${cell}\n`).join("")}`;
}

/** Milliseconds of an ISO date and time in UTC, by the engine's own parser. */
export function utc(text) {
  return Date.parse(text.includes("T") ? `${text}Z` : text);
}

/** A file's times as a plain array. */
export function timesOf(content, options) {
  return [...readTable(content, options).columns[0]];
}
