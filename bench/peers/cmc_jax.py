"""One compiled scan over the steps. Prints its seconds without compiling, and the share of paths with a spill.

The arguments are the paths, and "cpu" or "gpu". A GPU needs JAX's build for CUDA.
"""

import sys
import time
from typing import Any

import jax
import jax.numpy as jnp
from household import START, STEPS, THRESHOLD, step

PLATFORM = sys.argv[2]
BATCH = 1_000_000 if PLATFORM == "gpu" else 10_000  # what fills it, or what stays in the cache
jax.config.update("jax_platforms", "cuda" if PLATFORM == "gpu" else "cpu")


def count(key: Any) -> Any:
    def advance(state: tuple[Any, ...], own: Any) -> tuple[tuple[Any, ...], None]:
        return step(jnp, state, jax.random.normal(own, (3, BATCH))), None

    start = tuple(jnp.full(BATCH, value, jnp.float32) for value in START)
    return jnp.sum(jax.lax.scan(advance, start, jax.random.split(key, STEPS))[0][4] >= THRESHOLD)


paths = int(sys.argv[1])
keys = jax.random.split(jax.random.key(1), paths // BATCH)
compiled = jax.jit(count).lower(keys[0]).compile()
compiled(keys[0]).block_until_ready()  # the first call loads the code
began = time.perf_counter()
hits = sum(int(compiled(key)) for key in keys)
print(time.perf_counter() - began, hits / paths)
