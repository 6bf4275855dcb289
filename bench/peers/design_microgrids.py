"""The island of bench/adequacy.py, designed with the microgrids package and SciPy's differential evolution.

Prints its seconds, its least cost a year, and the plants that it tried. The package loses one share of what passes
the battery either way, so its discharge is as efficient as 1 / 1.05.
"""

import sys
import time

import microgrids as mg
import numpy as np
from scipy.optimize import NonlinearConstraint, differential_evolution

load, sun, speed = np.loadtxt(sys.argv[1], delimiter=",", skiprows=1, usecols=(1, 2, 4), unpack=True)
start = time.perf_counter()
wind = np.where(speed < 25, np.clip((speed - 3) / 9, 0, 1), 0)
known: dict[tuple[float, ...], float] = {}


def a_year(price: float, life_years: int, upkeep: float) -> float:
    return float(price * (0.05 / (1 - 1.05**-life_years) + upkeep))


def cost(plant: list[float]) -> float:
    turbines, panels_kw, battery_kwh = plant
    return (
        turbines * a_year(3.15e6, 25, 0.03) + panels_kw * a_year(1200, 25, 0.015) + battery_kwh * a_year(350, 15, 0.02)
    )


def unserved_fraction(plant: list[float]) -> float:
    """SciPy asks about some plants twice, and each is run once."""
    turbines, panels_kw, battery_kwh = key = tuple(plant)
    if key not in known:
        sources = {
            "sun": mg.Photovoltaic(panels_kw, sun / 1000, 0, 0, 25, derating_factor=1),
            "wind": mg.WindPower(900 * turbines, wind, 0, 0, 25),
        }
        battery = mg.Battery(battery_kwh, 0, 0, 15, 3000, charge_rate=1e3, discharge_rate=1e3, SoC_ini=0.5)
        grid = mg.Microgrid(mg.Project(), load, mg.DispatchableGenerator(0, 0, 0, 0, 0, 0, 1), battery, sources)
        known[key] = mg.sim_operation(grid).shed_rate
    return known[key]


found = differential_evolution(
    cost,
    [(0, 8), (0, 15_000), (0, 80_000)],
    constraints=NonlinearConstraint(unserved_fraction, 0, 0.01),
    integrality=[True, False, False],
    tol=float(sys.argv[2]),
    polish=False,
    seed=1,
)
print(time.perf_counter() - start, found.fun, len(known))
