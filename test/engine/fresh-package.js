import { vi } from "vitest";

/**
 * A package with an arena of its own. `answers` gets what each call of a kernel returns, under the name of the
 * function, so that a test can see which lookups entered WASM. Call `vi.restoreAllMocks` afterwards.
 */
export async function freshPackage() {
  vi.resetModules();
  const answers = { valueAt: [], evaluateChunk: [], evaluateRow: [] };
  const recorded = ([name, call]) => [name, (...given) => answers[name][answers[name].push(call(...given)) - 1]];
  if (globalThis.WebAssembly) {
    const { Instance } = WebAssembly;
    class Recording {
      constructor(...given) {
        this.exports = Object.fromEntries(Object.entries(new Instance(...given).exports).map(recorded));
      }
    }
    vi.spyOn(WebAssembly, "Instance").mockImplementation(Recording);
  }
  const { arenaFor } = await import("../../src/engine/wasm/arena.js");
  const { interpolate } = await import("../../src/engine/interpolant.js");
  const { interpolateTable } = await import("../../src/engine/table-interpolant.js");
  return { interpolate, interpolateTable, answers, arena: () => arenaFor({ backend: "wasm" }) };
}
