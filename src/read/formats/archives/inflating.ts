import type { Gunzip, Inflate } from "fflate";

/** Deflate packs at most 1,032 bytes into one, so a step gives at most 17 MB. */
const STEP = 2 ** 14;

/** Feeds an inflater a little at a time, so that its reader can stop it. `watch` sees each chunk as it is made. */
export function* inflating(
  inflater: Gunzip | Inflate,
  packed: Uint8Array,
  watch?: (chunk: Uint8Array) => void,
): Generator<Uint8Array> {
  const made: Uint8Array[] = [];
  inflater.ondata = (chunk) => {
    watch?.(chunk);
    if (chunk.length > 0) made.push(chunk);
  };
  for (let start = 0; start < packed.length; start += STEP) {
    inflater.push(packed.subarray(start, start + STEP), start + STEP >= packed.length);
    yield* made.splice(0);
  }
}
