// This stands apart so that no public type leads to Node's, which a user may not have installed.
export type Files = typeof import("node:fs");

/** Node's file system, if this is Node. It is asked for at run time, so that no bundler meets it. */
export function nodeFiles(): Files | undefined {
  return globalThis.process?.getBuiltinModule?.("node:fs");
}
