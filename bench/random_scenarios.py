"""Synthetic sites and grids for the test of the error bars. Each has one key that makes its event rarer."""

import math
import random
from dataclasses import dataclass


@dataclass(frozen=True)
class RandomScenario:
    kind: str
    text: str
    key: str
    """The risk falls as this key rises from `least` to `most`."""
    least: float
    most: float


def log_uniform(draw: random.Random, least: float, most: float) -> float:
    return math.exp(draw.uniform(math.log(least), math.log(most)))


def random_grid(draw: random.Random) -> RandomScenario:
    """A ring with chords, and one limit for all its lines."""
    buses = draw.randint(4, 20)
    ends = {(bus, bus % buses + 1) for bus in range(1, buses + 1)}
    ends |= {(bus, bus + draw.randint(2, 3)) for bus in draw.sample(range(1, buses - 2), buses // 4)}
    lines = ", ".join(f"{{ from = {a}, to = {b}, reactance_pu = {draw.uniform(0.05, 0.3)} }}" for a, b in sorted(ends))
    chosen = sorted(draw.sample(range(2, buses + 1), draw.randint(2, min(buses - 1, 8))))
    reversion_per_h = log_uniform(draw, 0.05, 0.63)
    power = f"power_mw = {draw.uniform(3, 15)}" if draw.random() < 0.4 else ""
    text = f"""model = "grid"
        [time]
        horizon_h = 24
        step_h = {draw.choice((0.1, 0.25, 0.5, 1))}
        scheme = "{draw.choice(("exact", "exact", "euler"))}"
        [network]
        lines = [{lines}]
        slack = 1
        [injections]
        buses = {chosen}
        mean_mw = {draw.choice((0, 0, 2))}
        std_mw = {[draw.uniform(5, 15) for _ in chosen]}
        reversion_per_h = {[reversion_per_h * draw.uniform(0.7, 1.4) for _ in chosen]}
        correlation = {draw.choice((0, 0, 0.3, 0.6))}
        initial = "{draw.choice(("stationary", "mean"))}"
        [battery]
        capacity_mwh = {draw.uniform(0, draw.choice((8, 16))) * 10 / reversion_per_h}
        {power}
    """
    return RandomScenario("grid", text, "network.limit_mw", 5, 500)


def daily_shape(draw: random.Random, mean: float) -> list[float]:
    peak_hour, swing = draw.uniform(7, 20), draw.uniform(0.1, 0.6)
    return [mean * (1 + swing * math.cos(2 * math.pi * (hour - peak_hour) / 24)) for hour in range(24)]


def random_site(draw: random.Random) -> RandomScenario:
    """A turbine of 2 kW and a daily profile of demand, and in some the sun. A larger store or base makes it safer."""
    std_m_s = draw.uniform(3, 5)
    demand_w = draw.uniform(300, 900)
    horizon_h = draw.choice((24, 48, 96))
    sun = f"""[solar]
        envelope = {[max(0.0, math.sin(math.pi * (hour - 5.5) / 12)) for hour in range(24)]}
        clearness_map = [[-2, 0.1], [0, 0.6], [2, 1]]
        reversion_per_h = {log_uniform(draw, 0.03, 0.3)}
        [panels]
        peak_w = {draw.uniform(500, 2500)}"""
    kind = draw.choice(("shortfall", "shortfall", "spill"))
    by_base = kind == "shortfall" and draw.random() < 0.5
    text = f"""model = "site"
        [time]
        horizon_h = {horizon_h}
        step_h = {draw.choice((0.25, 0.5, 1))}
        scheme = "{draw.choice(("exact", "euler"))}"
        [wind]
        mean_m_s = [{draw.uniform(0, 4)}, {draw.uniform(-1, 1)}]
        std_m_s = [{std_m_s}, {std_m_s * draw.uniform(0.7, 1.3)}]
        reversion_per_h = {log_uniform(draw, 0.02, 0.2)}
        [turbine]
        rated_w = 2000
        cut_in_m_s = 3
        rated_m_s = {draw.uniform(10, 14)}
        cut_out_m_s = 25
        [demand]
        profile_w = {daily_shape(draw, demand_w)}
        log_std = {draw.uniform(0.15, 0.45)}
        reversion_per_h = {log_uniform(draw, 0.1, 1)}
        {sun if draw.random() < 0.4 else ""}
        [battery]
        capacity_wh = {demand_w * draw.uniform(2, 12)}
        initial_fraction = {draw.uniform(0.4, 1) if kind == "shortfall" else draw.uniform(0, 0.6)}
        charge_efficiency = {draw.choice((1, 0.92))}
        {f"discharge_power_w = {demand_w * draw.uniform(4, 10)}" if draw.random() < 0.4 else ""}
        [event]
        kind = "{kind}"
        threshold_w = 0
    """
    if by_base:
        return RandomScenario("site", text, "base.power_w", demand_w / 10, 10 * demand_w)
    return RandomScenario("site", text, "battery.capacity_wh", 1000, 10_000 * horizon_h)
