"""The household of configs/household.toml with a battery of 40 W, for the peers that count its spills."""

import math
from typing import Any

STEPS, STEP_H = 2400, 0.01
PULL = 0.025 * STEP_H
MEAN_EAST, MEAN_NORTH = 0.59, 0.56
NOISE_EAST, NOISE_NORTH, NOISE_DEMAND = 4.04 * math.sqrt(2 * PULL), 3.85 * math.sqrt(2 * PULL), math.sqrt(STEP_H / 2)
D5, D4, D3, D2, D1, D0 = (
    -STEP_H / 2 * (6 - i) * a for i, a in enumerate((0.1977, -1.1643, 1.9195, 0.6014, -3.2804, 0.5133))
)
CAPACITY, POWER, THRESHOLD = 1500 / STEP_H, 40.0, 850.0
# East, north, demand, charge in watt-steps, and the largest spill so far.
START = (0.0, 0.0, -2.35, CAPACITY / 2, 0.0)


def step(xp: Any, state: tuple[Any, ...], z: Any) -> tuple[Any, ...]:
    """On the arrays of NumPy or JAX."""
    east, north, x, charge, worst = state
    speed = xp.sqrt(east * east + north * north)
    net = xp.clip((speed - 2) * 137.5, 0, 1100) * (speed < 18) - (300 + 100 * x)
    ceiling = xp.where(net >= THRESHOLD, xp.float32(CAPACITY), xp.float32(0.8 * CAPACITY))
    rate = xp.minimum(xp.maximum(net, xp.maximum(-charge, -POWER)), xp.clip(ceiling - charge, 0, POWER))
    return (
        east + PULL * (MEAN_EAST - east) + NOISE_EAST * z[0],
        north + PULL * (MEAN_NORTH - north) + NOISE_NORTH * z[1],
        x + (((((D5 * x + D4) * x + D3) * x + D2) * x + D1) * x + D0) + NOISE_DEMAND * z[2],
        xp.minimum(charge + rate, ceiling),
        xp.maximum(worst, net - rate),
    )
