"""A compiled loop over each path. Prints its seconds without compiling, and the share of paths with a spill."""

import math
import sys
import time
from typing import Any

import household as h
import numba
import numpy as np


def count(paths: int, random: Any) -> int:
    hits = 0
    for _ in range(paths):
        east, north, x, charge, worst = h.START
        for _ in range(h.STEPS):
            speed = math.sqrt(east * east + north * north)
            net = min(max((speed - 2) * 137.5, 0.0), 1100.0) * (speed < 18) - (300 + 100 * x)
            ceiling = h.CAPACITY if net >= h.THRESHOLD else 0.8 * h.CAPACITY
            rate = min(max(net, -charge, -h.POWER), max(ceiling - charge, 0.0), h.POWER)
            charge, worst = min(charge + rate, ceiling), max(worst, net - rate)
            east += h.PULL * (h.MEAN_EAST - east) + h.NOISE_EAST * random.standard_normal()
            north += h.PULL * (h.MEAN_NORTH - north) + h.NOISE_NORTH * random.standard_normal()
            drift = ((((h.D5 * x + h.D4) * x + h.D3) * x + h.D2) * x + h.D1) * x + h.D0
            x += drift + h.NOISE_DEMAND * random.standard_normal()
        hits += worst >= h.THRESHOLD
    return hits


compiled, generator = numba.njit(fastmath=True)(count), np.random.Generator(np.random.SFC64(1))
compiled(1, generator)
start = time.perf_counter()
share = compiled(int(sys.argv[1]), generator) / int(sys.argv[1])
print(time.perf_counter() - start, share)
