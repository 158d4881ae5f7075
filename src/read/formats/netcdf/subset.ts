// Reads a part of a variable block by block, and lays its dimensions out in any order.
import type { Phrase } from "../../../message.js";
import { type Floats, Unpacker } from "./packing.js";
import { type Numbers, product, type Range, type Variable } from "./variables.js";

/** HDF5 takes kilobytes for each chunk that one read touches, and unpacks the whole of it. */
const CHUNKS_PER_READ = 1024;
const VALUES_PER_READ = 2 ** 22;

/** What is read of a variable. */
export interface Subset {
  /** For each of its dimensions, the ranges that are laid end to end. */
  ranges: readonly (readonly Range[])[];
  /** The positions of all its dimensions, from the one that runs slowest in the result to the fastest. */
  order: readonly number[];
  /** Otherwise single precision stays single. */
  isDouble?: boolean;
}

/** A range that is read at once, and where it starts along its dimension of the result. */
interface Span extends Range {
  to: number;
}

export const countOf = (ranges: readonly Range[]): number => ranges.reduce((sum, { count }) => sum + count, 0);

/** Cuts the ranges so that a block takes little memory, and along the edges of chunks, so that none is unpacked twice. */
function spansOf({ chunks }: Variable, ranges: Subset["ranges"]): Span[][] {
  let chunksLeft = chunks ? Math.min(CHUNKS_PER_READ, Math.ceil(VALUES_PER_READ / product(chunks))) : VALUES_PER_READ;
  const all: Span[][] = ranges.map(() => []);
  for (let d = ranges.length - 1; d >= 0; d--) {
    const chunk = chunks?.[d] ?? 1;
    let [to, longest] = [0, 1];
    for (const range of ranges[d]) {
      for (let start = range.start, end = start + range.count; start < end; ) {
        const count = Math.min(end - start, chunksLeft * chunk - (start % chunk));
        all[d].push({ start, count, to });
        [start, to, longest] = [start + count, to + count, Math.max(longest, count)];
      }
    }
    chunksLeft = Math.floor(chunksLeft / Math.ceil(longest / chunk));
  }
  return all;
}

/** Every way to take one span of each dimension. */
function* blocksOf([first, ...rest]: Span[][]): Generator<Span[]> {
  if (!first) yield [];
  else for (const span of first) for (const others of blocksOf(rest)) yield [span, ...others];
}

/** The unpacked values of a subset. `pause` is awaited between blocks. */
export async function readSubset(
  variable: Variable,
  { ranges, order, isDouble }: Subset,
  notes: Phrase[],
  pause: () => Promise<void>,
): Promise<Floats> {
  const counts = order.map((d) => countOf(ranges[d]));
  const strides = ranges.map((_, d) => product(counts.slice(order.indexOf(d) + 1)));
  const unpacker = new Unpacker(variable);
  const values = new (isDouble ? Float64Array : unpacker.Array)(product(counts));

  function copy(block: Span[]): void {
    const stored = variable.read(block) as Numbers;
    let from = 0;
    function along(d: number, offset: number): void {
      const [{ to, count }, stride, isLast] = [block[d], strides[d], d === block.length - 1];
      for (let at = offset + to * stride, end = at + count * stride; at < end; at += stride) {
        if (isLast) values[at] = unpacker.unpack(stored[from++]);
        else along(d + 1, at);
      }
    }
    along(0, 0);
  }
  for (const block of blocksOf(spansOf(variable, ranges))) {
    await pause();
    copy(block);
  }
  unpacker.note(values, notes);
  return values;
}
