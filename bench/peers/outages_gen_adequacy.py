"""Years of RTS-79 in the gen_adequacy package. Prints its seconds, and the mean hours short."""

import sys
import time

import gen_adequacy
import numpy as np

years = int(sys.argv[1])
system = gen_adequacy.ieee_rts()
random = np.random.default_rng(1)
start = time.perf_counter()
hours = [np.count_nonzero(system.generation_trace(rng=random) < system.load_profile) for _ in range(years)]
print(time.perf_counter() - start, np.mean(hours))
