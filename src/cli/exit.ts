import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

/**
 * Keeps Node from hanging as it exits (nodejs/node#54918). Where a collection is overdue, as after a large file or WASM
 * memory was allocated, a compiler thread waits for it, while the exiting main thread waits for that thread.
 * `process.exit` waits for it too. Running the collection now leaves the thread room to finish.
 */
export function prepareExit(): void {
  setFlagsFromString("--expose-gc");
  runInNewContext("globalThis.gc?.()");
}
