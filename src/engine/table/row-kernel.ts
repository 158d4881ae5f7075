import { compile, type Kernel } from "../arena.js";
import { ROW_KERNEL } from "./row-kernel.generated.js";

/** See assembly/rows.ts. */
export type EvaluateRow = (address: number, piece: number, isBounded: number) => number;

let module: WebAssembly.Module | undefined;
const started = /* @__PURE__ */ new WeakMap<Kernel, EvaluateRow>();

/** The kernel for rows, on the memory of the one for batches. */
export function rowKernelBeside(kernel: Kernel): EvaluateRow {
  module ??= compile(ROW_KERNEL);
  const evaluateRow = started.get(kernel) ?? (kernel.exportsOf(module).evaluateRow as EvaluateRow);
  started.set(kernel, evaluateRow);
  return evaluateRow;
}
