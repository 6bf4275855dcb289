"""Single precision, in batches that fit the cache. Prints its seconds and the share of paths with a spill."""

import sys
import time

import numpy as np
from household import START, STEPS, THRESHOLD, step

BATCH = 10_000
paths, random, hits = int(sys.argv[1]), np.random.Generator(np.random.SFC64(1)), 0
normals = np.empty((3, BATCH), np.float32)
start = time.perf_counter()
for _ in range(paths // BATCH):
    state = tuple(np.full(BATCH, value, np.float32) for value in START)
    for _ in range(STEPS):
        state = step(np, state, random.standard_normal(dtype=np.float32, out=normals))
    hits += int(np.sum(state[4] >= THRESHOLD))
print(time.perf_counter() - start, hits / paths)
