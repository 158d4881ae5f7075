/** The most work between two turns of the event loop, in milliseconds. */
const PAUSE_INTERVAL = 50;

/** A function to await between the steps of a long reading. A timer cannot abort a signal until we let it run. */
export function pauser(signal: AbortSignal | undefined): () => Promise<void> {
  let last = Date.now();
  return async () => {
    if (!signal || Date.now() - last < PAUSE_INTERVAL) return;
    await new Promise((resolve) => setTimeout(resolve));
    last = Date.now();
    signal.throwIfAborted();
  };
}
