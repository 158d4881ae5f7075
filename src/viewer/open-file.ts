import type { Choices } from "../app-shared/choices.js";
import { CURVE_OPTIONS } from "../app-shared/curve-entries.js";
import type { TypedReading } from "../app-shared/load-as-typed.js";
import { namesIn, type OptionTexts } from "../app-shared/option-text.js";
import { READ_OPTIONS } from "../app-shared/read-entries.js";
import type { Clock } from "../frames/table.js";
import type { Phrase } from "../message.js";
import { Dataset } from "./dataset.js";
import type { Preset } from "./page-data.js";
import { readInWorker } from "./reader.js";

const COLUMNS_AT_FIRST = 4;

function among(texts: OptionTexts, options: ReadonlyMap<string, unknown>): OptionTexts {
  return Object.fromEntries(Object.entries(texts).filter(([name]) => options.has(name)));
}

/** A file on the page, with all that was said of it. Nothing here carries over to another file. */
export class OpenFile implements Choices {
  readonly name: string;
  readonly isStandardInput: boolean;
  /** The reader's options. */
  readTexts: OptionTexts;
  /** The curves' options, for all columns and for single ones. */
  shared: OptionTexts;
  readonly own: Map<string, OptionTexts>;
  /** Undefined until {@link tickAtFirst} has chosen. */
  ticked: string[] | undefined;
  /** By column, where the user chose: the key of its chart, whether it has curves, and how it is aggregated. */
  readonly chartKeys = new Map<string, string>();
  readonly hasCurves = new Map<string, boolean>();
  readonly aggregates = new Map<string, string>();
  /** The last reading that worked, and why the latest did not. */
  data: Dataset | undefined;
  refusal: Phrase | undefined;
  private readonly content: File | TypedReading;
  private readonly select: string | undefined;
  private lastRequest = "";

  constructor(name: string, content: File | TypedReading, { texts, own }: Preset, isStandardInput = false) {
    this.name = name;
    this.isStandardInput = isStandardInput;
    this.content = content;
    this.select = texts.select;
    this.readTexts = among(texts, READ_OPTIONS);
    this.shared = among(texts, CURVE_OPTIONS);
    this.own = new Map(own);
  }

  /** Whether the command read it, so that the page cannot read it in another way. */
  get isAlreadyRead(): boolean {
    return !(this.content instanceof File);
  }

  get columns(): string[] {
    return this.data?.table.names.slice(1) ?? [];
  }

  /** Reads the file, unless it was last read in this way. */
  async read(clock: Clock | undefined, signal: AbortSignal): Promise<void> {
    const { content: file, readTexts: texts } = this;
    const request = JSON.stringify([Array.from(READ_OPTIONS.keys(), (name) => texts[name]), clock]);
    if (request === this.lastRequest) return;
    const reading = file instanceof File ? await readInWorker({ file, texts, clock }, signal) : file;
    if (!reading) return;
    this.lastRequest = request;
    this.refusal = "refusal" in reading ? reading.refusal : undefined;
    if ("refusal" in reading) return;
    this.data = new Dataset(reading, texts);
    const columns = new Set(this.columns);
    // The settings of a column that is gone could be neither seen nor mended.
    for (const name of this.own.keys()) if (!columns.has(name)) this.own.delete(name);
    const kept = this.ticked?.filter((name) => columns.has(name));
    this.ticked = kept?.length ? kept : undefined;
  }

  tick(names: readonly string[]): void {
    const wanted = new Set(names);
    this.ticked = this.columns.filter((name) => wanted.has(name));
  }

  /** Ticks the columns of `--select`, or else the first few. Those that other files have too come first, and are ticked there. */
  tickAtFirst(others: readonly OpenFile[]): void {
    if (this.ticked || !this.data) return;
    const { columns, select } = this;
    this.tick(select === undefined ? [] : namesIn(select, columns));
    if (select !== undefined && (others.length > 0 || this.ticked?.[0])) return;
    const elsewhere = new Set(others.flatMap((other) => other.columns));
    const common = columns.filter((name) => elsewhere.has(name)).slice(0, COLUMNS_AT_FIRST);
    this.tick([...new Set([...common, ...columns])].slice(0, COLUMNS_AT_FIRST));
    for (const other of others) if (other.ticked) other.tick([...other.ticked, ...common]);
  }
}
