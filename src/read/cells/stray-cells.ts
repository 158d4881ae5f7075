// Cells among numbers that are none: marks and flags are noted, and words are refused.

import { show } from "../../errors.js";
import { type Message, option, pass, say } from "../../message.js";
import type { ReadSettings } from "../read-options.js";
import { badCell } from "../source.js";
import type { ColumnNotes } from "./column-notes.js";
import { holdsValue } from "./kinds.js";
import type { NumberColumn } from "./number-column.js";

const MOST_MARKERS_ADVISED = 10;
/** Such as "-84.8-84.7" and "000.4000.2", from columns of fixed width. */
const TOUCHING = /^-?\d+(?:\.\d*-\d+|-\d+\.|\.\d{3,}\.\d)[-\d.]*$/;

/** The advice to take some cells for missing. It keeps the markers that were given, as it replaces them. */
export function passMissing(cells: readonly (string | number)[], { missingValues = [] }: ReadSettings): Message {
  return pass("missingValues", [...missingValues, ...cells]);
}

export function checkStrayCells(columns: readonly NumberColumn[], settings: ReadSettings, notes: ColumnNotes): void {
  for (const { name, firstWord, firstFlagged, firstMissingMark } of columns) {
    if (firstWord) {
      // The advice has the words of every column, or it would only lead to the next error.
      const words = [...new Set(columns.flatMap(({ strayWords }) => strayWords))].filter((word) => !holdsValue(word));
      const mayBeMarker = words.includes(firstWord.cell) && words.length <= MOST_MARKERS_ADVISED;
      const advice = mayBeMarker ? say`, or if it marks a missing value ${passMissing(words, settings)}` : "";
      const orWidths = TOUCHING.test(firstWord.cell) ? say`, or if numbers touch, set ${option("widths")}` : "";
      throw badCell(firstWord, name, say`is not a number; correct it${orWidths}${advice}`);
    }
    if (firstFlagged) {
      const { cell, line } = firstFlagged;
      const note = `column ${show(name)} has numbers such as ${show(cell)} in line ${line}, whose letters were taken for flags and passed over`;
      notes.add("flags", name, note);
    }
    if (firstMissingMark) {
      const { cell, line } = firstMissingMark;
      notes.add(
        "marks",
        name,
        `column ${show(name)} has ${show(cell)} in line ${line}, which was read as a missing value`,
      );
    }
  }
}
