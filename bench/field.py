"""windtail beside what a user would pick instead. Every program gets one core."""

import json
import math
import os
import subprocess
import sys
from functools import partial

from timing import HOUSEHOLD, ROOT, STEPS, Bench, Run, peer, timed


def require_agreement(name: str, theirs: Run, ours: Run) -> None:
    if abs(theirs.probability - ours.probability) > 4 * math.hypot(theirs.std_error, ours.std_error):
        sys.exit(f"{name} gives {theirs.probability:.4g} ± {theirs.std_error:.2g}, and windtail {ours.probability:.4g}")


def crude(bench: Bench) -> None:
    paths, plain = 20_000, bench.scratch / "plain"
    subprocess.run(
        ["g++", "-std=c++20", "-O3", "-march=native", ROOT / "bench/peers/cmc_plain.cpp", "-o", plain], check=True
    )

    def run(name: str) -> Run:
        seconds, share = (
            map(float, timed([str(plain), str(paths)])[1].split())
            if name == "plain C++"
            else peer(f"cmc_{name.lower()}", paths, "cpu")
        )
        return Run(seconds, paths * STEPS, share, math.sqrt(share * (1 - share) / paths))

    names = ("plain C++", "NumPy", "Numba", "JAX")
    ours = partial(bench.risk, "--set battery.power_w=40 --paths 200000")
    best = bench.best({"windtail": ours, **{name: partial(run, name) for name in names}}, 200_000)
    for name in names:
        require_agreement(name, best[name], best["windtail"])
        print(f"cmc / {name}: {best['windtail'].rate / best[name].rate:.1f}, at {best[name].probability:.4f}")


def crude_on_gpu(bench: Bench) -> None:
    """Both are timed without their start-up. It needs a GPU that both can use, and else says that it skipped."""
    devices = json.loads(timed([str(bench.binary), "devices", "--json"])[1])["devices"]
    has_jax = subprocess.run(
        [sys.executable, "-c", "import jax; jax.devices('cuda')"], capture_output=True, check=False
    )
    if not devices[0]["name"].startswith("cuda") or has_jax.returncode != 0:
        print("cmc / JAX on a GPU: skipped, as there is no GPU that both can use")
        return
    paths = 20_000_000

    def theirs() -> Run:
        seconds, share = peer("cmc_jax", paths, "gpu")
        return Run(seconds, paths * STEPS, share, math.sqrt(share * (1 - share) / paths))

    def ours() -> Run:
        flags = f"--set battery.power_w=40 --paths {paths} --device {devices[0]['name']} --json"
        result = json.loads(timed([str(bench.binary), "risk", str(HOUSEHOLD), *flags.split()])[1])
        found = result["probability"]
        return Run(result["seconds"], result["path_steps"], found["value"], found["std_error"])

    best = bench.best({"windtail": ours, "JAX": theirs}, 200_000)
    require_agreement("JAX", best["JAX"], best["windtail"])
    print(f"cmc / JAX on {devices[0]['description']}: {best['windtail'].rate / best['JAX'].rate:.1f}")


def tail(bench: Bench) -> None:
    seconds, mean, error = peer("subset_openturns", 30)
    ours = bench.risk(
        "--set time.step_h=1 --set event.threshold_w=1600 --rel-error 0.01", ROOT / "configs" / "gale.toml"
    )
    require_agreement("OpenTURNS", Run(seconds, 0, mean, error), ours)
    print(f"  OpenTURNS {mean:.3g} ± {error:.2g} in {seconds:.1f} s")
    print(f"  windtail  {ours.probability:.3g} ± {ours.std_error:.2g} in {ours.seconds:.2f} s")
    print(f"windtail / OpenTURNS, at equal error: {seconds / ours.seconds * (error / ours.std_error) ** 2:.0f}")


def everything(bench: Bench) -> None:
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    crude(bench)
    crude_on_gpu(bench)
    tail(bench)
