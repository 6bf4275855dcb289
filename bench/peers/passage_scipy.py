"""The upwind scheme with RK4 on one sparse matrix. Prints its seconds and the chance at the horizon."""

import math
import sys
import time
import tomllib
from pathlib import Path

import numpy as np
from scipy import io, sparse

file, cells = Path(sys.argv[1]), int(sys.argv[2])
scenario = tomllib.loads(file.read_text())
generator = sparse.csr_array(io.mmread(file.parent / scenario["chain"]["generator_per_h"]))

start = time.perf_counter()
speeds = np.array(scenario["chain"]["net_w"]) * cells / scenario["battery"]["capacity_wh"]
draining = sparse.eye_array(cells, k=-1) - sparse.eye_array(cells)
filling = sparse.eye_array(cells, k=1) - sparse.diags_array(np.r_[np.ones(cells - 1), 0])
matrix = sparse.csr_array(
    sparse.kron(generator, sparse.eye_array(cells))
    + sparse.kron(sparse.diags_array(np.maximum(-speeds, 0)), draining)
    + sparse.kron(sparse.diags_array(np.maximum(speeds, 0)), filling)
)
matrix.eliminate_zeros()

# The longest step that keeps the bounds, and the nested form of RK4 for an affine equation.
horizon_h = scenario["time"]["horizon_h"]
steps = math.ceil(horizon_h * np.max(np.abs(speeds) - generator.diagonal()))
stages = [(matrix * (horizon_h / steps / k), np.maximum(-speeds, 0) * (horizon_h / steps / k)) for k in (4, 3, 2, 1)]
field = np.zeros(len(speeds) * cells)
for step in range(steps):
    stage = field
    for scaled, inflow in stages:
        stage = scaled @ stage
        stage += field
        stage[::cells] += inflow
    field = stage
    if step % 16 == 0:
        field[field < 1e-100] = 0  # subnormal numbers are slow

# A ring's stationary law is uniform.
chance = np.interp(
    scenario["battery"]["initial_fraction"], (np.arange(cells) + 0.5) / cells, field.reshape(-1, cells).mean(0)
)
print(time.perf_counter() - start, chance)
