"""Answers the requests of peer.ts with SciPy."""
import math
import sys
import time

import numpy as np
from scipy.integrate import solve_ivp
from scipy.sparse import diags

rain, high, low = np.loadtxt(sys.argv[1], delimiter=",", skiprows=1, usecols=(1, 2, 3), unpack=True)
rain, means = rain.tolist(), ((low + high) / 2).tolist()
means.append(means[-1])


def air(t):
    day = int(t)
    return means[day] + (t - day) * (means[day + 1] - means[day])


def pond(t, y):
    return [0.2 * (air(t) - y[0]), rain[int(t)] - 0.1 * y[1]]


def robertson(t, y):
    first, third = -0.04 * y[0] + 1e4 * y[1] * y[2], 3e7 * y[1] ** 2
    return [first, -first - third, third]


def hires(t, y):
    bound = 280 * y[5] * y[7]
    return [
        -1.71 * y[0] + 0.43 * y[1] + 8.32 * y[2] + 0.0007,
        1.71 * y[0] - 8.75 * y[1],
        -10.03 * y[2] + 0.43 * y[3] + 0.035 * y[4],
        8.32 * y[1] + 1.71 * y[2] - 1.12 * y[3],
        -1.745 * y[4] + 0.43 * y[5] + 0.43 * y[6],
        -bound + 0.69 * y[3] + 1.71 * y[4] - 0.43 * y[5] + 0.69 * y[6],
        bound - 1.81 * y[6],
        -bound + 1.81 * y[6],
    ]


def van_der_pol(t, y):
    return [y[1], 1000 * (1 - y[0] ** 2) * y[1] - y[0]]


def ozone(t, y):
    sun = math.sin(math.pi / 16 * (t / 3600 % 24 - 4))
    split = (1e-5 * math.exp(7 * sun**0.2) if sun > 0 else 1e-40) * y[2]
    joined, oxidised = 1e5 * y[0], 1e-16 * y[1] * y[3]
    return [split - joined, split - oxidised + 1e6, oxidised - split, joined - oxidised]


def column(t, y):
    flow = 0.05 * (len(y) / 2) ** 2 * np.concatenate(([2 * (air(t) - y[0])], y[:-1] - y[1:], [0]))
    return flow[:-1] - flow[1:]


def solve(model, init, times, options):
    """Gives the states and the calls. SciPy's own count leaves out those for its Jacobians."""
    calls, latest = 0, math.inf

    def counted(t, y):
        nonlocal calls
        calls += 1
        return model(min(t, latest), y)

    if model is column:
        options["jac_sparsity"] = diags([1.0, 1.0, 1.0], [-1, 0, 1], shape=(len(init), len(init)))
    if model is not pond:
        longest = np.diff(times).max()
        states = solve_ivp(counted, times[[0, -1]], init, t_eval=times, max_step=longest, **options).y
        return states, calls
    # The pond's breaks are its output times, and a restart at each is much faster than one long run.
    rows = [init]
    for start, end in zip(times, times[1:]):
        latest = end - 1e-10
        rows.append(solve_ivp(counted, (start, end), rows[-1], first_step=end - start, **options).y[:, -1])
    return np.array(rows).T, calls


for line in sys.stdin:
    head, *lists = (part.split() for part in line.split("|"))
    init, times, compared = (np.array(each, dtype=float) for each in lists)
    options = {"method": head[1], "rtol": float(head[2]), "atol": float(head[3])}
    begin = time.perf_counter()
    states, calls = solve(globals()[head[0]], init, times, options)
    print(1000 * (time.perf_counter() - begin), calls, *states[compared.astype(int)].ravel(), flush=True)
