/** The times that differ, rising. Those of most files are in order already, and need no sorting. */
export function distinctTimes(times: Float64Array): Float64Array {
  const sorted = times.some((time, i) => i > 0 && time < times[i - 1]) ? times.slice().sort() : times;
  return sorted.filter((time, i) => time !== sorted[i - 1]);
}
