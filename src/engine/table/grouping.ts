// Fits the columns of a frame, and gathers those with the same knots into blocks, wherever they stand in a row.
import { show } from "../../errors.js";
import { type Fitted, fit, fitColumn, tidy } from "../../fitting/fit.js";
import type { CurveSettings } from "../../fitting/settings.js";
import type { FrameView } from "../../frames/frame.js";
import { remedyIn } from "../../message.js";
import { type Knots, pickRows } from "../../series/knots.js";
import { checkValues, firstMissing, readColumn, readTimes } from "../../series/numbers.js";
import type { Series } from "../../series/series.js";
import { orderOf } from "../../series/sort.js";
import type { Block } from "./block.js";
import { KnotBlock, type KnotColumns } from "./knot-block.js";
import { PieceBlock } from "./piece-block.js";
import { areWellScaled, areWellScaledTimes, isPairwise, keepsValues } from "./well-scaled.js";

/** A column of a frame, and how to fit it. */
interface Wanted {
  column: number;
  settings: CurveSettings;
}

interface Group<Shared, Member> {
  times: Float64Array;
  /** What the first member brought for all. */
  shared: Shared;
  members: Member[];
  places: number[];
}

function areEqual(a: Float64Array, b: Float64Array): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** Gathers the members that have the same key and the same times. */
class Groups<Shared, Member> {
  readonly all: Group<Shared, Member>[] = [];
  private readonly byKey = new Map<unknown, Map<number, Group<Shared, Member>[]>>();
  private last: { key: unknown; group: Group<Shared, Member> } | undefined;

  add(key: unknown, times: Float64Array, shared: Shared, member: Member, place: number): void {
    if (!this.last || this.last.key !== key || !areEqual(this.last.group.times, times)) {
      this.last = { key, group: this.find(key, times, shared) };
    }
    this.last.group.members.push(member);
    this.last.group.places.push(place);
  }

  private find(key: unknown, times: Float64Array, shared: Shared): Group<Shared, Member> {
    const byHash = this.byKey.get(key) ?? new Map<number, Group<Shared, Member>[]>();
    this.byKey.set(key, byHash);
    // Without a hash, columns that each have gaps of their own would take quadratic time.
    let hash = 0;
    for (const word of new Int32Array(times.buffer, times.byteOffset, 2 * times.length)) {
      hash = Math.imul(hash ^ word ^ (hash >>> 15), 0x01000193);
    }
    const candidates = byHash.get(hash) ?? [];
    byHash.set(hash, candidates);
    const found = candidates.find((group) => areEqual(group.times, times));
    if (found) return found;
    const group = { times, shared, members: [], places: [] };
    candidates.push(group);
    this.all.push(group);
    return group;
  }
}

export function frameTimes(view: FrameView, column = 0): Float64Array {
  return readTimes(view.column(column), `the time column ${show(view.names[column])}`);
}

type SharedKnots = Pick<KnotColumns, "series" | "settings">;

function isUnbrokenAndWellScaled({ ends, times, values }: Series): boolean {
  return ends.length === 1 && areWellScaledTimes(times) && areWellScaled(values);
}

/** Sorts the columns of a frame into groups. Their times are read, sorted and, for well-scaled columns, tidied once for all. */
class Sorter {
  /** A cycle that a bridge closes may have the same times as one that the data close, but not the same domain. */
  readonly byKnots = [new Groups<SharedKnots, Float64Array>(), new Groups<SharedKnots, Float64Array>()];
  readonly byPieces = new Groups<CurveSettings, Fitted>();
  private readonly view: FrameView;
  private readonly times: Float64Array;
  private readonly order: Uint32Array | undefined;
  private readonly isWellScaled: boolean;
  private readonly remedy: Knots["remedy"];
  private readonly tidied = new Map<CurveSettings, SharedKnots>();

  constructor(view: FrameView) {
    this.view = view;
    this.times = frameTimes(view);
    this.order = orderOf(this.times);
    this.isWellScaled = areWellScaledTimes(this.times);
    this.remedy = remedyIn(view.notes, "ties");
  }

  add({ column, settings }: Wanted, place: number, labelAt: KnotColumns["labelAt"]): void {
    const given = this.view.column(column);
    // A label takes longer to write than a short column to check.
    const values = given instanceof Float64Array ? given : readColumn(given, labelAt(place));
    const isWellScaled = this.isWellScaled && areWellScaled(values);
    const known = isWellScaled ? this.tidied.get(settings) : undefined;
    if (known) {
      this.byKnots[0].add(settings, known.series.times, known, values, place);
      return;
    }
    const label = labelAt(place);
    checkValues(values, label, () => remedyIn(this.view.notes, "infinity", this.view.names[column]));
    const rows = this.rowsOf(values, label, settings);
    const series = tidy(rows, settings);
    if (series && isPairwise(settings) && isUnbrokenAndWellScaled(series)) {
      const shared = { series, settings };
      if (isWellScaled && keepsValues(settings)) this.tidied.set(settings, shared);
      this.byKnots[+series.isBridged].add(settings, series.times, shared, series.values, place);
      return;
    }
    const fitted = series ? fit(series, settings) : fitColumn(rows, settings);
    const { pieces, left, right, period, slack } = fitted;
    const key = `${pieces.stride} ${left} ${right} ${period} ${slack[0]} ${slack[1]} ${settings.backend}`;
    this.byPieces.add(key, pieces.starts.subarray(0, pieces.count), settings, fitted, place);
  }

  private rowsOf(values: Float64Array, label: string, { slopes, missing }: CurveSettings): Knots {
    const { times, order, remedy } = this;
    const rows = { times, values, label, remedy };
    // Given slopes, and the message about a missing value, go by the caller's order.
    if (!order || slopes || (missing === "error" && firstMissing(values) >= 0)) return rows;
    return pickRows(rows, order);
  }
}

/** A function of its own, so that its result holds on to nothing but the names. */
function labellerOf(names: readonly string[]): KnotColumns["labelAt"] {
  return (place) => `column ${show(names[place])}`;
}

/** The blocks, in the order of their first columns. */
export function blocksOf(view: FrameView, columns: readonly Wanted[]): Block[] {
  const sorter = new Sorter(view);
  const labelAt = labellerOf(columns.map(({ column }) => view.names[column]));
  for (let place = 0; place < columns.length; place++) sorter.add(columns[place], place, labelAt);
  const blocks = [
    ...sorter.byKnots
      .flatMap(({ all }) => all)
      .map(({ shared: { series, settings }, members, places }) =>
        members.length > 1
          ? new KnotBlock({ series, settings, values: members, places, labelAt })
          : new PieceBlock([fit(series, settings)], places, settings.backend),
      ),
    ...sorter.byPieces.all.map(({ shared, members, places }) => new PieceBlock(members, places, shared.backend)),
  ];
  return blocks.sort((a, b) => a.places[0] - b.places[0]);
}
