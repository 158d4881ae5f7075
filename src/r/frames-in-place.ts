// Each kind of frame as the single-row functions read it. A general view would cost more than the whole lookup.
import { canBeTime, isRecord, isTable } from "../frames/frame.js";
import type { Table } from "../frames/table.js";
import { isList } from "../options.js";
import { refuseFrame } from "./faults.js";
import { addField, between, type RowPosition } from "./row-cells.js";

type List = ArrayLike<unknown>;
type Fields = Record<string, unknown>;

export interface FrameInPlace {
  /** The caller's frame. */
  readonly source: unknown;
  readonly rowCount: number;
  /** NaN where the row has no time. */
  timeAt(row: number): number;
  rowAt(place: RowPosition): Fields | number[];
}

/** V8 skips this check in a for-in loop, which it does not do for `Object.hasOwn`. */
const isOwn = Object.prototype.hasOwnProperty;

function timeIn(cell: unknown): number {
  return typeof cell === "number" ? cell : cell instanceof Date ? cell.getTime() : NaN;
}

function inColumn(column: unknown, rowCount: number, place: RowPosition, name: number | string): number {
  if (!isList(column) || column.length !== rowCount) refuseFrame(place.source);
  return between(column[place.row], column[place.next], place, name);
}

class TableInPlace implements FrameInPlace {
  constructor(
    readonly source: Table,
    readonly rowCount: number,
  ) {}

  timeAt(row: number): number {
    return timeIn(this.source.columns[0][row]);
  }

  rowAt(place: RowPosition): Fields {
    const { names, columns } = this.source;
    if (names.length !== columns.length) refuseFrame(this.source);
    const row = {};
    for (let j = 0; j < names.length; j++) {
      addField(row, j, names[j], j === 0 ? place.time : inColumn(columns[j], this.rowCount, place, j));
    }
    return row;
  }
}

class ColumnsInPlace implements FrameInPlace {
  constructor(
    readonly source: Fields,
    readonly rowCount: number,
    readonly timeName: string,
    readonly times: List,
  ) {}

  timeAt(row: number): number {
    return timeIn(this.times[row]);
  }

  rowAt(place: RowPosition): Fields {
    const { source, rowCount, timeName } = this;
    const row = {};
    let position = 0;
    for (const name in source) {
      if (!isOwn.call(source, name)) continue;
      addField(row, position++, name, name === timeName ? place.time : inColumn(source[name], rowCount, place, name));
    }
    return row;
  }
}

/** The first record names the columns. A field that another lacks is missing. */
class RecordsInPlace implements FrameInPlace {
  constructor(
    readonly source: Fields[],
    readonly rowCount: number,
    readonly timeName: string,
  ) {}

  timeAt(row: number): number {
    return timeIn(this.source[row]?.[this.timeName]);
  }

  rowAt(place: RowPosition): Fields {
    const { source, timeName } = this;
    const first = source[0];
    const left = source[place.row];
    const right = source[place.next];
    const row = {};
    let position = 0;
    for (const name in first) {
      if (!isOwn.call(first, name)) continue;
      const value = name === timeName ? place.time : between(left[name] ?? null, right[name] ?? null, place, name);
      addField(row, position++, name, value);
    }
    return row;
  }
}

class MatrixInPlace implements FrameInPlace {
  constructor(
    readonly source: List[],
    readonly rowCount: number,
    readonly width: number,
  ) {}

  timeAt(row: number): number {
    const cells = this.source[row];
    return timeIn(isList(cells) && cells.length === this.width ? cells[0] : undefined);
  }

  rowAt(place: RowPosition): number[] {
    const left = this.source[place.row];
    const right = this.source[place.next];
    const row: number[] = new Array(this.width);
    row[0] = place.time;
    for (let j = 1; j < row.length; j++) row[j] = between(left[j], right[j], place, j);
    return row;
  }
}

function ofColumns(frame: Fields): FrameInPlace {
  if (isTable(frame)) return new TableInPlace(frame, frame.columns[0].length);
  for (const name in frame) {
    if (!isOwn.call(frame, name) || !canBeTime(name)) continue;
    const times = frame[name];
    return isList(times) ? new ColumnsInPlace(frame, times.length, name, times) : refuseFrame(frame);
  }
  return refuseFrame(frame);
}

function ofRows(rows: unknown[]): FrameInPlace {
  const first = rows[0];
  if (isList(first)) return new MatrixInPlace(rows as List[], rows.length, first.length);
  if (!isRecord(first)) refuseFrame(rows);
  for (const name in first) {
    if (isOwn.call(first, name) && canBeTime(name)) return new RecordsInPlace(rows as Fields[], rows.length, name);
  }
  return refuseFrame(rows);
}

export function inPlace(frame: unknown): FrameInPlace {
  return Array.isArray(frame) ? ofRows(frame) : isRecord(frame) ? ofColumns(frame) : refuseFrame(frame);
}
