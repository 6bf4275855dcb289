"""The designs of bench/adequacy.py in the microgrids package. Prints its seconds and each one's kWh unserved."""

import itertools
import sys
import time

import microgrids as mg
import numpy as np

load, sun, speed = np.loadtxt(sys.argv[1], delimiter=",", skiprows=1, usecols=(1, 2, 4), unpack=True)
start = time.perf_counter()
wind = np.where(speed < 25, np.clip((speed - 3) / 9, 0, 1), 0)
unserved = []
for store, panels, turbines in itertools.product(range(1, 11), repeat=3):
    sources = {
        "sun": mg.Photovoltaic(500 * panels, sun / 1000, 0, 0, 25, derating_factor=1),
        "wind": mg.WindPower(450 * turbines, wind, 0, 0, 25),
    }
    battery = mg.Battery(2000 * store, 0, 0, 15, 3000, charge_rate=1e3, discharge_rate=1e3, SoC_ini=0.5)
    grid = mg.Microgrid(mg.Project(), load, mg.DispatchableGenerator(0, 0, 0, 0, 0, 0, 1), battery, sources)
    unserved.append(mg.sim_operation(grid).shed_energy)
print(time.perf_counter() - start, *unserved)
