import type { TypedReading } from "../app-shared/load-as-typed.js";
import type { OptionTexts } from "../app-shared/option-text.js";
import type { Clock } from "../frames/table.js";
import { Message, type Part, type Phrase } from "../message.js";
import type { ReadOptions } from "../read/read-options.js";
import { type EmbeddedFile, receivedTable, type SentTable } from "./page-data.js";

/** reader.worker.ts as one script, put here by the build. */
declare const WORKER_SOURCE: string;

/** What the worker is asked to read. `clock` is that of the page's first file. */
export interface ReadRequest {
  file: File;
  texts: OptionTexts;
  clock?: Clock;
}

export type ReadReply = { table: SentTable; options: ReadOptions } | { refusal: Part[] };

let workerUrl: string | undefined;

/** Reads a file in a Worker. A reading that is aborted gives undefined. */
export function readInWorker(
  request: ReadRequest,
  signal: AbortSignal,
): Promise<TypedReading | { refusal: Phrase } | undefined> {
  workerUrl ??= URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
  const worker = new Worker(workerUrl);
  return new Promise<TypedReading | { refusal: Phrase } | undefined>((resolve) => {
    signal.addEventListener("abort", () => resolve(undefined));
    worker.onmessage = ({ data }: MessageEvent<ReadReply>) =>
      resolve("table" in data ? { ...data, table: receivedTable(data.table) } : { refusal: new Message(data.refusal) });
    worker.onerror = ({ message }) => resolve({ refusal: `the reader could not run (${message ?? "no Worker"})` });
    worker.postMessage(request);
  }).finally(() => worker.terminate());
}

/** What the page was written with: a file, or the table that the command read from it. */
export async function unpack({ name, packed, reading }: EmbeddedFile): Promise<File | TypedReading> {
  const binary = atob(packed);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  const content = await new Response(stream).arrayBuffer();
  if (!reading) return new File([content], name);
  const { table, options } = reading;
  const numbers = new Float64Array(content);
  const rows = numbers.length / table.names.length;
  const columns = table.names.map((_, j) => numbers.subarray(j * rows, (j + 1) * rows));
  return { table: receivedTable({ ...table, columns }), options };
}
