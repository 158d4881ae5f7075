// V8 makes a call into WASM cheap only while it always goes to one function, yet a larger memory needs a new instance
// of curves.ts. So single calls enter here, and the arena puts the current `valueAt` into this module's table.

export function valueAt(curve: u32, t: f64): f64 {
  return call_indirect<f64>(0, curve, t);
}
