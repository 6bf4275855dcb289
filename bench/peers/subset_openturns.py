"""Subset sampling for a wind of 16 m/s in configs/gale.toml with steps of 1 h, which has 46 normal inputs.

Prints its seconds, and the mean and standard error of independent runs.
"""

import sys
import time
from typing import Any

import numpy as np
import openturns as ot

MOVES, PULL = 23, 0.025
lags = np.subtract.outer(np.arange(MOVES), np.arange(MOVES))
response = np.where(lags >= 0, (1 - PULL) ** np.abs(lags), 0) * 4 * np.sqrt(2 * PULL)


def top_speed(normals: Any) -> Any:
    wind = np.asarray(normals).reshape(-1, MOVES) @ response.T
    return np.sqrt((wind[::2] ** 2 + wind[1::2] ** 2).max(axis=1, keepdims=True))


speed = ot.CompositeRandomVector(
    ot.PythonFunction(2 * MOVES, 1, func_sample=top_speed), ot.RandomVector(ot.Normal(2 * MOVES))
)
event = ot.ThresholdEvent(speed, ot.GreaterOrEqual(), 16)
estimates = []
start = time.perf_counter()
for _ in range(int(sys.argv[1])):
    sampling = ot.SubsetSampling(event)
    sampling.setBlockSize(1000)
    sampling.setMaximumOuterSampling(10)
    sampling.run()
    estimates.append(sampling.getResult().getProbabilityEstimate())
print(time.perf_counter() - start, np.mean(estimates), np.std(estimates, ddof=1) / np.sqrt(len(estimates)))
