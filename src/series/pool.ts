// A typed array with a buffer of its own costs as much as fitting a hundred knots, so small ones share a buffer, as
// Node's Buffers do. No such array may reach a user, who could transfer the buffer away.

/** Small, since one curve that lives on keeps its whole buffer alive. */
const POOL_SIZE = 8192;

let pool: ArrayBuffer | undefined;
let used = POOL_SIZE;

/** A new array of zeros. */
export function pooled(length: number): Float64Array {
  const size = 8 * length;
  if (size > POOL_SIZE / 2) return new Float64Array(length);
  if (pool === undefined || used + size > POOL_SIZE) {
    pool = new ArrayBuffer(POOL_SIZE);
    used = 0;
  }
  used += size;
  return new Float64Array(pool, used - size, length);
}
