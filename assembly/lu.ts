// src/simulation/solvers/stiff/lu.ts, two rows at once. Both do the same operations on each number, in the same order.
// `a`, `b`, `pivots` and `tops` are addresses. An imaginary part lies `toIm` bytes after its real part.

function at(numbers: u32, index: i32): u32 {
  return numbers + 8 * index;
}

function exchange(a: u32, b: u32): void {
  const kept = load<f64>(a);
  store<f64>(a, load<f64>(b));
  store<f64>(b, kept);
}

/** Subtracts x times `source` from `target`, in the rows from `from` up to, but without, `to`. */
function subtract(target: u32, source: u32, x: f64, from: i32, to: i32): void {
  const xs = f64x2.splat(x);
  let i = from;
  for (; i + 1 < to; i += 2) {
    v128.store(at(target, i), f64x2.sub(v128.load(at(target, i)), f64x2.mul(xs, v128.load(at(source, i)))));
  }
  if (i < to) store<f64>(at(target, i), load<f64>(at(target, i)) - x * load<f64>(at(source, i)));
}

function subtractComplex(re: u32, im: u32, source: u32, toIm: u32, xRe: f64, xIm: f64, from: i32, to: i32): void {
  const xsRe = f64x2.splat(xRe);
  const xsIm = f64x2.splat(xIm);
  let i = from;
  for (; i + 1 < to; i += 2) {
    const aRe = v128.load(at(source, i));
    const aIm = v128.load(at(source + toIm, i));
    v128.store(at(re, i), f64x2.sub(v128.load(at(re, i)), f64x2.sub(f64x2.mul(xsRe, aRe), f64x2.mul(xsIm, aIm))));
    v128.store(at(im, i), f64x2.sub(v128.load(at(im, i)), f64x2.add(f64x2.mul(xsRe, aIm), f64x2.mul(xsIm, aRe))));
  }
  if (i >= to) return;
  const aRe = load<f64>(at(source, i));
  const aIm = load<f64>(at(source + toIm, i));
  store<f64>(at(re, i), load<f64>(at(re, i)) - (xRe * aRe - xIm * aIm));
  store<f64>(at(im, i), load<f64>(at(im, i)) - (xRe * aIm + xIm * aRe));
}

function multiplyComplex(re: u32, im: u32, xRe: f64, xIm: f64): void {
  const aRe = load<f64>(re);
  const aIm = load<f64>(im);
  store<f64>(re, aRe * xRe - aIm * xIm);
  store<f64>(im, aRe * xIm + aIm * xRe);
}

export function factorReal(a: u32, pivots: u32, size: i32, lower: i32, upper: i32, stride: i32): void {
  const tops = pivots + 4 * size;
  for (let k = 0, end = 0; k < size; k++) {
    const column = at(a, k * stride);
    const bottom = min(k + lower + 1, size);
    let pivot = k;
    for (let i = k + 1; i < bottom; i++) {
      if (abs(load<f64>(at(column, i))) > abs(load<f64>(at(column, pivot)))) pivot = i;
    }
    store<i32>(pivots + 4 * k, pivot);
    while (end <= pivot + upper && end < size) store<i32>(tops + 4 * end++, k);
    if (pivot !== k) for (let j = k; j < end; j++) exchange(at(a, j * stride + k), at(a, j * stride + pivot));
    const reciprocal = 1 / load<f64>(at(column, k));
    store<f64>(at(column, k), reciprocal);
    for (let i = k + 1; i < bottom; i++) store<f64>(at(column, i), load<f64>(at(column, i)) * reciprocal);
    for (let j = k + 1; j < end; j++) {
      const other = at(a, j * stride);
      const x = load<f64>(at(other, k));
      if (x !== 0) inline.always(subtract(other, column, x, k + 1, bottom));
    }
  }
}

export function factorComplex(a: u32, toIm: u32, pivots: u32, size: i32, lower: i32, upper: i32, stride: i32): void {
  const tops = pivots + 4 * size;
  for (let k = 0, end = 0; k < size; k++) {
    const re = at(a, k * stride);
    const im = re + toIm;
    const bottom = min(k + lower + 1, size);
    let pivot = k;
    let largest: f64 = 0;
    for (let i = k; i < bottom; i++) {
      const magnitude = abs(load<f64>(at(re, i))) + abs(load<f64>(at(im, i)));
      if (!(magnitude > largest)) continue;
      largest = magnitude;
      pivot = i;
    }
    store<i32>(pivots + 4 * k, pivot);
    while (end <= pivot + upper && end < size) store<i32>(tops + 4 * end++, k);
    for (let j = k; j < end && pivot !== k; j++) {
      const other = at(a, j * stride);
      exchange(at(other, k), at(other, pivot));
      exchange(at(other + toIm, k), at(other + toIm, pivot));
    }
    const pivotRe = load<f64>(at(re, k));
    const pivotIm = load<f64>(at(im, k));
    const perSquare = 1 / (pivotRe * pivotRe + pivotIm * pivotIm);
    const reciprocalRe = pivotRe * perSquare;
    const reciprocalIm = -pivotIm * perSquare;
    store<f64>(at(re, k), reciprocalRe);
    store<f64>(at(im, k), reciprocalIm);
    for (let i = k + 1; i < bottom; i++) multiplyComplex(at(re, i), at(im, i), reciprocalRe, reciprocalIm);
    for (let j = k + 1; j < end; j++) {
      const other = at(a, j * stride);
      const xRe = load<f64>(at(other, k));
      const xIm = load<f64>(at(other + toIm, k));
      if (xRe === 0 && xIm === 0) continue;
      inline.always(subtractComplex(other, other + toIm, re, toIm, xRe, xIm, k + 1, bottom));
    }
  }
}

export function solveReal(a: u32, pivots: u32, size: i32, lower: i32, stride: i32, b: u32): void {
  const tops = pivots + 4 * size;
  for (let k = 0; k < size; k++) {
    const pivot = load<i32>(pivots + 4 * k);
    if (pivot !== k) exchange(at(b, k), at(b, pivot));
    inline.always(subtract(b, at(a, k * stride), load<f64>(at(b, k)), k + 1, min(k + lower + 1, size)));
  }
  for (let k = size - 1; k >= 0; k--) {
    const column = at(a, k * stride);
    const x = load<f64>(at(b, k)) * load<f64>(at(column, k));
    store<f64>(at(b, k), x);
    inline.always(subtract(b, column, x, load<i32>(tops + 4 * k), k));
  }
}

/** The imaginary parts of `b` follow its real parts. */
export function solveComplex(a: u32, toIm: u32, pivots: u32, size: i32, lower: i32, stride: i32, b: u32): void {
  const tops = pivots + 4 * size;
  const bIm = at(b, size);
  for (let k = 0; k < size; k++) {
    const pivot = load<i32>(pivots + 4 * k);
    if (pivot !== k) {
      exchange(at(b, k), at(b, pivot));
      exchange(at(bIm, k), at(bIm, pivot));
    }
    const xRe = load<f64>(at(b, k));
    const xIm = load<f64>(at(bIm, k));
    inline.always(subtractComplex(b, bIm, at(a, k * stride), toIm, xRe, xIm, k + 1, min(k + lower + 1, size)));
  }
  for (let k = size - 1; k >= 0; k--) {
    const column = at(a, k * stride);
    multiplyComplex(at(b, k), at(bIm, k), load<f64>(at(column, k)), load<f64>(at(column + toIm, k)));
    const xRe = load<f64>(at(b, k));
    const xIm = load<f64>(at(bIm, k));
    inline.always(subtractComplex(b, bIm, column, toIm, xRe, xIm, load<i32>(tops + 4 * k), k));
  }
}
