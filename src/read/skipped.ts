import { show } from "../errors.js";
import type { Phrase } from "../message.js";
import type { Line } from "./raw/raw-table.js";

/** Lines that were treated alike. Only the first is kept, for the note. */
export class Skipped<Each extends Line = Line> {
  first: Each | undefined;
  count: number;

  constructor(lines: readonly Each[] = []) {
    this.first = lines[0];
    this.count = lines.length;
  }

  /** Adds `count` lines, from `first` on. */
  add(first: Each, count = 1): void {
    this.first ??= first;
    this.count += count;
  }

  /** Notes that the lines were skipped, if there are any. */
  note(where: string, notes: Phrase[]): void {
    this.tell("skipped", where, notes);
  }

  /** Notes what was done to the lines, if there are any. */
  tell(deed: string, where: string, notes: Phrase[]): void {
    const { first, count } = this;
    if (!first) return;
    const which = where && ` ${where}`;
    const lines = count === 1 ? `line ${first.line}${which}` : `${count} lines${which}, from line ${first.line}`;
    notes.push(`${deed} ${lines}${first.text && `: ${show(first.text)}`}`);
  }
}
