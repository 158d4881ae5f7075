import { checkSize } from "../source.js";

/** A file's bytes, in memory or still on disk. */
export interface Bytes {
  size: number;
  /** Fewer than `length` where the file ends before. */
  read(start: number, length: number): Uint8Array;
}

export function inMemory(content: Uint8Array): Bytes {
  return { size: content.length, read: (start, length) => content.subarray(start, start + length) };
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** Gathers a file from its chunks, and refuses it as soon as it passes the limit. */
export class Gatherer {
  private readonly chunks: Uint8Array[] = [];
  private size = 0;

  constructor(private readonly subject?: string) {}

  add(chunk: Uint8Array): void {
    this.size += chunk.length;
    checkSize(this.size, this.subject);
    this.chunks.push(chunk);
  }

  /** The whole file. The chunks are let go. */
  finish(): Uint8Array {
    const whole = new Uint8Array(this.size);
    let end = this.size;
    for (let chunk = this.chunks.pop(); chunk; chunk = this.chunks.pop()) {
      end -= chunk.length;
      whole.set(chunk, end);
    }
    return whole;
  }
}

export function concatenated(chunks: Iterable<Uint8Array>): Uint8Array {
  const gatherer = new Gatherer();
  for (const chunk of chunks) gatherer.add(chunk);
  return gatherer.finish();
}

/** A size as people read it, such as "28 kB". */
export function showSize(size: number): string {
  return size < 1e6 ? `${Math.ceil(size / 1e3)} kB` : `${Math.round(size / 1e6)} MB`;
}
