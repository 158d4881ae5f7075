// The baseline: bisection, then Horner's rule, over typed arrays.
import { ALL_METHODS, type Call, cycling, type Side } from "./side.js";

type Column = ArrayLike<number>;

function bisect(x: Column, t: number): number {
  let low = 0;
  let high = x.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (x[middle] > t) high = middle;
    else low = middle;
  }
  return low;
}

/** The natural spline's coefficients, from its second derivatives. */
function spline(x: Column, y: Column): Float64Array[] {
  const n = x.length;
  const [b, c, d] = [new Float64Array(n), new Float64Array(n), new Float64Array(n)];
  for (let i = 1; i < n - 1; i++) {
    const left = x[i] - x[i - 1];
    const right = x[i + 1] - x[i];
    const pivot = 2 * (left + right) - left * d[i - 1];
    d[i] = right / pivot;
    c[i] = (3 * ((y[i + 1] - y[i]) / right - (y[i] - y[i - 1]) / left) - left * c[i - 1]) / pivot;
  }
  for (let i = n - 2; i >= 0; i--) {
    const width = x[i + 1] - x[i];
    c[i] -= d[i] * c[i + 1];
    b[i] = (y[i + 1] - y[i]) / width - (width * (c[i + 1] + 2 * c[i])) / 3;
    d[i] = (c[i + 1] - c[i]) / (3 * width);
  }
  return [b, c, d];
}

function cubic(x: Column, y: Column): Call {
  const [b, c, d] = spline(x, y);
  return (t) => {
    const i = bisect(x, t);
    const s = t - x[i];
    return y[i] + s * (b[i] + s * (c[i] + s * d[i]));
  };
}

function linear(x: Column, y: Column): Call {
  return (t) => {
    const i = bisect(x, t);
    return y[i] + ((y[i + 1] - y[i]) * (t - x[i])) / (x[i + 1] - x[i]);
  };
}

function constant(x: Column, y: Column): Call {
  return (t) => y[bisect(x, t)];
}

export const textbook: Side = {
  methods: ALL_METHODS,
  call: (x, y, spec) => cycling({ constant, linear, natural: cubic }[spec.method](x, y), x, spec),
  row(x, columns, { method }) {
    if (method === "linear") {
      return (t, out) => {
        const i = bisect(x, t);
        const share = (t - x[i]) / (x[i + 1] - x[i]);
        for (let j = 0; j < columns.length; j++) out[j] = columns[j][i] + share * (columns[j][i + 1] - columns[j][i]);
        return out;
      };
    }
    const splines = columns.map((y) => spline(x, y));
    const [b, c, d] = [0, 1, 2].map((power) => splines.map((coefficients) => coefficients[power]));
    return (t, out) => {
      const i = bisect(x, t);
      const s = t - x[i];
      for (let j = 0; j < columns.length; j++) out[j] = columns[j][i] + s * (b[j][i] + s * (c[j][i] + s * d[j][i]));
      return out;
    };
  },
};
