"""What can be counted of the kernels without a GPU, through the PTX interpreter ptxrun."""

import json

from program import HOUSEHOLD, SHARED, ProgramTest, main

PTXRUN = SHARED / "ptxrun" / "ptxrun"


class Counts(ProgramTest):
    def kernel(self, name, *words):
        """The counts of one kernel. No kernel may hold an operation that a GPU could fuse."""
        self.call(*words, "--device cuda", under=[str(PTXRUN), "--stats", "stats.json", "--"])
        kernels = json.loads((self.folder / "stats.json").read_text())["kernels"]
        self.assertEqual(sum(kernel["contractible_float_ops"] for kernel in kernels), 0)
        (kernel,) = (kernel for kernel in kernels if name in kernel["name"])
        for kind in ("fp64", "local_memory"):
            self.assertEqual(kernel["thread_instructions_by_class"].get(kind, 0), 0, kind)
        return kernel

    def test_cmc_keeps_its_lanes_busy(self):
        self.assertGreater(self.kernel("count_hits", "risk", HOUSEHOLD, "--paths 1000")["lane_utilisation"], 0.95)

    def test_fns_keeps_its_lanes_busy(self):
        flags = "--set battery.power_w=40 --method fns --replicas 30"
        self.assertGreater(self.kernel("trials_kernel", "risk", HOUSEHOLD, flags)["lane_utilisation"], 0.8)

    def test_guided_keeps_its_lanes_busy(self):
        flags = "--set time.horizon_h=2 --set wind.initial_m_s=[6,6] --method guided --replicas 30"
        self.assertGreater(self.kernel("populations_kernel", "risk", HOUSEHOLD, flags)["lane_utilisation"], 0.9)

    def test_averages_keep_their_lanes_busy(self):
        self.assertGreater(self.kernel("energy_kernel", "averages", HOUSEHOLD, "--paths 256")["lane_utilisation"], 0.95)


if __name__ == "__main__":
    main(needs=PTXRUN)
