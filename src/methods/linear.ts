import type { Method, Stretch } from "./method.js";
import type { Pieces } from "./pieces.js";
import { unrepresentable } from "./secants.js";

const lines: Method = {
  degree: 1,
  fit(stretch: Stretch, pieces: Pieces): number {
    const { times, values } = stretch;
    const last = times.length - 1;
    for (let i = 0; i < last; i++) {
      const slope = (values[i + 1] - values[i]) / (times[i + 1] - times[i]);
      if (!Number.isFinite(slope)) throw unrepresentable(stretch, i);
      const piece = pieces.add(times[i], values[i]);
      pieces.shape(piece, slope, 0, 0);
      pieces.boundBetween(piece, values[i], values[i + 1]);
    }
    return values[last];
  },
};

export const linear: Method = { ...lines, pairwise: { chooseSlopes: null, joining: lines, isBounded: true } };
