"""What can be counted of the kernels without a GPU: in their machine code, and through the PTX interpreter ptxrun."""

import json
import re
import sys
import unittest
from pathlib import Path

from program import BINARY, HOUSEHOLD, ROOT, SHARED, ProgramTest, main

sys.path += [str(ROOT / "bench"), *map(str, Path(BINARY).parent.glob("venv/lib/*/site-packages"))]
import kernels  # noqa: E402
import machine_code  # noqa: E402

PTXRUN = SHARED / "ptxrun" / "ptxrun"
GRID = ROOT / "configs" / "grid-example3.toml"


def benchmark_counts():
    """The instructions a step from which `devices --check` works out each job's ceiling."""
    source = (ROOT / "src" / "benchmark" / "speeds.cpp").read_text()
    return {job: float(count) for job, count in re.findall(r'\{"(\w+)", "\w*", (\d+)\}', source)}


class Counts(ProgramTest):
    def stats(self, *words, multiprocessors=4):
        """No kernel may hold an operation that a GPU could fuse."""
        (self.folder / "stats.json").unlink(missing_ok=True)
        under = [str(PTXRUN), "--sms", str(multiprocessors), "--stats", "stats.json", "--"]
        self.call(*words, "--device cuda", under=under, status=(0, 3))
        stats = json.loads((self.folder / "stats.json").read_text())
        self.assertEqual(sum(kernel["contractible_float_ops"] for kernel in stats["kernels"]), 0)
        return stats

    def kernel(self, name, *words, multiprocessors=4):
        stats = self.stats(*words, multiprocessors=multiprocessors)
        (kernel,) = (kernel for kernel in stats["kernels"] if name in kernel["name"])
        for kind in ("fp64", "local_memory"):
            self.assertEqual(kernel["thread_instructions_by_class"].get(kind, 0), 0, kind)
        return kernel

    def test_cmc_keeps_its_lanes_busy(self):
        self.assertGreater(self.kernel("count_hits", "risk", HOUSEHOLD, "--paths 1000")["lane_utilisation"], 0.95)

    def test_fns_keeps_its_lanes_busy(self):
        flags = "--set battery.power_w=40 --method fns --replicas 30"
        self.assertGreater(self.kernel("::trials_kernel", "risk", HOUSEHOLD, flags)["lane_utilisation"], 0.8)

    def test_guided_keeps_its_lanes_busy(self):
        flags = "--set time.horizon_h=2 --set wind.initial_m_s=[6,6] --method guided --replicas 30"
        self.assertGreater(self.kernel("populations_kernel", "risk", HOUSEHOLD, flags)["lane_utilisation"], 0.9)

    def test_averages_keep_their_lanes_busy(self):
        self.assertGreater(self.kernel("energy_kernel", "averages", HOUSEHOLD, "--paths 256")["lane_utilisation"], 0.95)

    def test_the_table_stays_on_the_gpu(self):
        stats = self.stats("risk", HOUSEHOLD, "--method guided --max-steps 1")
        self.assertLess(stats["bytes_host_to_device"] + stats["bytes_device_to_host"], 3e6)  # it has 2e7

    def test_a_pilot_on_a_large_gpu_takes_half_the_time_of_a_thread_for_each_trial(self):
        words = ("risk", HOUSEHOLD, "--method fns --max-steps 1")
        shared = self.kernel("few_trials_kernel", *words, multiprocessors=80)
        alone = self.kernel("::trials_kernel", *words)
        self.assertLess(shared["longest_warp_instructions"], 0.5 * alone["longest_warp_instructions"])

    def test_no_launch_of_a_long_horizon_is_long(self):
        """Up to eight warps share a scheduler, which issues at least 7.5e7 instructions in a tenth of a second."""
        for name, words in (
            ("count_hits", ("risk", HOUSEHOLD, "--set time.horizon_h=3000")),
            ("energy_kernel", ("averages", HOUSEHOLD, "--set time.horizon_h=3000")),
            ("count_hits", ("risk", GRID, "--set time.horizon_h=600")),
        ):
            kernel = self.kernel(name, *words, "--paths 2")
            self.assertLess(kernel["longest_warp_instructions"] / kernel["launches"], 1.5 * 7.5e7 / 8, words)

    def test_a_large_grid_costs_about_as_much_for_each_bus_as_a_small_one(self):
        cases = (ROOT / "configs" / "ieee14.m", *(SHARED / "data" / "grid" / f"case{buses}.m" for buses in (30, 118)))
        small, *large = (kernels.slots_for_each_bus(str(PTXRUN), Path(BINARY), case)[1] for case in cases)
        self.assertLess(max(large), 2 * small)
        self.assertAlmostEqual(13 * small / benchmark_counts()["grid"], 1, delta=0.1)

    def test_the_benchmark_knows_the_instructions_of_passage(self):
        counts = kernels.interpreted(str(PTXRUN), Path(BINARY), *kernels.JOBS[-1][1:])
        self.assertAlmostEqual(counts.instructions_per_step / benchmark_counts()["passage"], 1, delta=0.1)

    @unittest.skipUnless(machine_code.tools_folder(), "there is no cuobjdump")
    def test_the_loops_of_the_household_are_as_short_as_the_benchmark_says(self):
        if "sm_75" not in machine_code.architectures_of(Path(BINARY)):
            self.skipTest("the counts are those of sm_75")
        loops = kernels.site_loops(Path(BINARY), "sm_75")
        for job, kernel in zip(("cmc", "fns", "guided"), kernels.SITE_KERNELS[:3], strict=True):
            self.assertAlmostEqual(loops[kernel, "household"] / benchmark_counts()[job], 1, delta=0.05, msg=job)


if __name__ == "__main__":
    main(needs=PTXRUN)
