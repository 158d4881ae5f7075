"""numpy.interp and SciPy's CubicSpline. The arguments are those of gsl.c."""

import sys
from time import perf_counter

import numpy as np
from scipy.interpolate import CubicSpline

file, method, shape, milliseconds, tolerance = sys.argv[1:]
packed = np.fromfile(file)
knots, _, count = packed[:3].astype(int)
times, values, queries, expected = np.split(packed[3:], np.cumsum([knots, knots, count]))


def build():
    if method == "linear":
        return lambda at: np.interp(at, times, values)
    return CubicSpline(times, values, bc_type="natural")


f = build()
np.testing.assert_allclose(f(queries), expected, rtol=0, atol=float(tolerance) * abs(expected).max())
passes = []
while len(passes) < 3 or sum(passes) < float(milliseconds):
    start = perf_counter()
    (build() if shape == "build" else f)(queries)
    passes.append(1000 * (perf_counter() - start))
print(*passes)
