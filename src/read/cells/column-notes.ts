import { showList } from "../../errors.js";
import { type Phrase, say } from "../../message.js";

/** Notes on columns. Those of one kind become one, which tells of its first column in full and names the others. */
export class ColumnNotes {
  private readonly kinds = new Map<string, { note: Phrase; others: string[] }>();

  add(kind: string, name: string, note: Phrase): void {
    const known = this.kinds.get(kind);
    if (known) known.others.push(name);
    else this.kinds.set(kind, { note, others: [] });
  }

  get merged(): Phrase[] {
    return [...this.kinds.values()].map(({ note, others }) =>
      others.length > 0 ? say`${note}; likewise ${others.length > 1 ? "columns" : "column"} ${showList(others)}` : note,
    );
  }
}
