import type { Handover } from "../app-shared/handover.js";
import type { TypedReading } from "../app-shared/load-as-typed.js";
import type { OptionTexts } from "../app-shared/option-text.js";

/** reader.worker.ts as one script, put here by the build. */
declare const WORKER_SOURCE: string;

export interface Question {
  file: File;
  typed: OptionTexts;
}

export type Answer = TypedReading | { refusal: string };

let worker: Worker | undefined;
let workerUrl: string | undefined;

/** Reads a file in a Worker. A reading that a later one overtakes is dropped, and never answers. */
export function readInWorker(question: Question): Promise<Answer> {
  worker?.terminate();
  workerUrl ??= URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
  const own = new Worker(workerUrl);
  worker = own;
  return new Promise<Answer>((resolve) => {
    own.onmessage = ({ data }) => resolve(data);
    own.onerror = ({ message }) => resolve({ refusal: `the reader could not run (${message ?? "no Worker"})` });
    own.postMessage(question);
  }).finally(() => own.terminate());
}

/** The file that the page was written with. */
export async function unpack({ name, packed }: NonNullable<Handover["file"]>): Promise<File> {
  const binary = atob(packed);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new File([await new Response(stream).arrayBuffer()], name);
}

/** The table that the page was written with, from the file that holds its columns. */
export async function handedTable(file: File, { options, ...table }: NonNullable<Handover["table"]>): Promise<Answer> {
  const numbers = new Float64Array(await file.arrayBuffer());
  const rows = numbers.length / table.names.length;
  return {
    table: { ...table, columns: table.names.map((_, j) => numbers.subarray(j * rows, (j + 1) * rows)) },
    options,
  };
}
