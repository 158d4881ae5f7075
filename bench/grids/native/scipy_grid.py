"""SciPy's RegularGridInterpolator, or for cubics the much faster RectBivariateSpline. The arguments are those of gsl.c."""

import sys
from time import perf_counter

import numpy as np
from scipy.interpolate import RectBivariateSpline, RegularGridInterpolator

numbers, results, milliseconds = sys.argv[1:]
packed = np.fromfile(numbers)
rank, count, batch, is_cubic = packed[:4].astype(int)
lengths = packed[4 : 4 + rank].astype(int)
*axes, points, values = np.split(packed[4 + rank :], np.cumsum([*lengths, rank * count]))
batches = [tuple(part) for part in np.split(points.reshape(rank, count), count // batch, axis=1)]

if is_cubic:
    spline = RectBivariateSpline(*axes, values.reshape(lengths))
    f = lambda at: spline.ev(*at)
else:
    f = RegularGridInterpolator(axes, values.reshape(lengths))

passes = []
while len(passes) < 3 or sum(passes) < 2 * float(milliseconds):
    start = perf_counter()
    out = [f(at) for at in batches]
    passes.append(1000 * (perf_counter() - start))
np.concatenate(out).tofile(results)
print(min(passes))
