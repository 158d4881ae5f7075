// `Tensor.lookUp`, written out for one sequence of kinds of axis. With no loop and no recursion it is several times as
// fast, and it gives the same bits. Only numbers of our own enter the code. It has over 460 bytes of bytecode, so V8
// never inlines it, which would use up the room that a right-hand side has for its forcings.
import type { GridAxis } from "./grid-axis.js";
import { MAX_SHARE } from "./layout.js";
import type { Tensor } from "./tensor.js";

type Factory = (tensor: Tensor) => () => void;

const factories = /* @__PURE__ */ new Map<string, Factory>();
let mayCompile = true;

/** A solver mostly stays in its piece or goes on to the next, and trying that is cheaper than any search. */
function finding(k: number): string {
  return `if (!(axis${k}.coordinate >= axis${k}.from && axis${k}.coordinate < axis${k}.to)) {
      const from = starts${k}[axis${k}.piece + 1], to = starts${k}[axis${k}.piece + 2];
      if (axis${k}.coordinate < to && axis${k}.coordinate >= from && to <= axis${k}.last && axis${k}.period === 0) {
        axis${k}.piece++;
        axis${k}.from = from;
        axis${k}.to = to;
        axis${k}.width = to - from;
      } else if (axis${k}.findPiece() === false) return tensor.lookUp();
    }`;
}

/** A line is weighed here, as `weighLine` does it, since so little work is not worth storing in fields. */
function weighing(k: number, taps: number): string {
  if (taps === 2) {
    return `const share${k} = (axis${k}.coordinate - axis${k}.from) / axis${k}.width;
      const weight1Of${k} = share${k} < ${MAX_SHARE} ? share${k} : ${MAX_SHARE};
      const entry${k} = axis${k}.piece - 1, step${k} = share${k} > 0 ? stride${k} : 0;`;
  }
  return `axis${k}.${taps === 4 ? "weighSpline" : "weighStep"}();
    const { entry: entry${k}, weight1: weight1Of${k}, weight2: weight2Of${k}, weight3: weight3Of${k} } = axis${k};
    const step${k} = stride${k};`;
}

function sourceFor(axes: GridAxis[]): string {
  const each = (write: (k: number, taps: number) => string, separator = "\n"): string =>
    axes.map(({ mostTaps }, k) => write(k, mostTaps)).join(separator);
  const parts: string[] = [];
  /** Returns the name of the value along axis `k` and those after it. */
  const mixFrom = (k: number, at: string): string => {
    let sum = `entries[${at}]`;
    if (k < axes.length) {
      const first = mixFrom(k + 1, at);
      sum = first;
      for (let tap = 1; tap < axes[k].mostTaps; tap++) {
        sum += ` + weight${tap}Of${k} * (${mixFrom(k + 1, `${at} + ${tap} * step${k}`)} - ${first})`;
      }
    }
    return `part${parts.push(`const part${parts.length} = ${sum};`) - 1}`;
  };
  const value = mixFrom(0, "at");
  return `"use strict";
    const { entries } = tensor;
    ${each((k) => `const axis${k} = tensor.axes[${k}], starts${k} = axis${k}.starts, stride${k} = tensor.strides[${k}];`)}
    return () => {
      ${each(finding)}
      ${each(weighing)}
      const at = ${each((k) => `entry${k} * stride${k}`, " + ")};
      ${parts.join("\n")}
      tensor.value = ${value};
    };`;
}

export function unrolledLookUp(tensor: Tensor): () => void {
  const key = tensor.axes.map(({ mostTaps }) => mostTaps).join();
  try {
    if (mayCompile && !factories.has(key))
      factories.set(key, new Function("tensor", sourceFor(tensor.axes)) as Factory);
  } catch {
    // A Content-Security-Policy forbids it, and would report each try.
    mayCompile = false;
  }
  return factories.get(key)?.(tensor) ?? (() => tensor.lookUp());
}
