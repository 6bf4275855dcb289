"""Prints the seconds of one EM iteration of hmmlearn's categorical model."""

import sys
import time

import numpy as np
from hmmlearn.hmm import CategoricalHMM

records, hidden, iterations = int(sys.argv[1]), int(sys.argv[2]), 50
symbols = np.random.default_rng(1).integers(25, size=(records, 1))
model = CategoricalHMM(hidden, n_iter=iterations, tol=-np.inf, implementation="scaling", random_state=1)
start = time.perf_counter()
model.fit(symbols)
print((time.perf_counter() - start) / iterations)
