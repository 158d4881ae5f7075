// The kernel for grids. src/engine/grid does the same in JavaScript, and the two must give the same bits.
export { evaluateChunk } from "./grid-batch";
export { valueAt } from "./grid-call";
