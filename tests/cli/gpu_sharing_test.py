"""Several GPUs, a small one, and ranks that take one each, all under ptxrun."""

import shutil
import unittest

from program import GALE, ROOT, SHARED, ProgramTest, digits, main

PTXRUN = SHARED / "ptxrun" / "ptxrun"
BRIEF = "--set time.horizon_h=0.8 --set wind.initial_m_s=stationary"
SHORT = f"{BRIEF} --set event.threshold_w=1000"
SWEEP = "--vary event.threshold_w=600,650,700,750 --method fns --rel-error 0.5"
SIZE = "--find event.threshold_w --between 500,1000 --target 0.2 --method cmc --rel-error 0.2"
PLACE = (
    "--set time.horizon_h=0.4 --set time.step_h=0.05 --set network.limit_mw=25 --set injections.initial=stationary "
    "--set placement.total_mwh=13 --set placement.block_mwh=1 --set placement.max_iterations=30 --rel-error 0.2"
)


def gpus(*flags):
    return [str(PTXRUN), *flags, "--"]


class Gpus(ProgramTest):
    def test_one_two_and_three_gpus_give_the_digits_of_the_cpu(self):
        for words in (
            ("risk", GALE, SHORT, "--paths 5001"),
            ("risk", GALE, SHORT, "--method fns --rel-error 0.3"),
            ("risk", GALE, SHORT, "--method guided --replicas 31"),
            ("sweep", GALE, BRIEF, SWEEP),
            ("size", GALE, BRIEF, SIZE),
            ("place", ROOT / "configs" / "grid-example3.toml", PLACE),
            ("sweep", GALE, SHORT, "--vary time.start_hour=0,1 --paths 1000"),
            (
                "risk",
                ROOT / "configs" / "ring.toml",
                "--set time.horizon_h=0.5 --set battery.capacity_mwh=1 --paths 3000",
            ),
        ):
            expected = digits(self.result(*words, "--device cpu"))
            for seed, device in enumerate(("cuda:1", "cuda:2,0", "cuda:0,1,2")):
                with self.subTest(f"{words[-1]} on {device}"):
                    result = self.result(*words, "--device", device, under=gpus("--devices", "3", "--seed", str(seed)))
                    self.assertEqual([digits(result), result["device"]], [expected, device])

    def test_estimates_side_by_side_keep_a_checkpoint_that_the_cpu_resumes(self):
        for name, words in (
            ("sweep", (GALE, BRIEF, SWEEP)),
            ("place", (ROOT / "configs" / "grid-example3.toml", PLACE)),
        ):
            flags = f"--checkpoint {name}.ckpt --device"
            first = self.result(name, *words, flags, "cuda", under=gpus())
            kept = (self.folder / f"{name}.ckpt").read_text()
            self.assertEqual(digits(self.result(name, *words, flags, "cpu")), digits(first))
            self.assertEqual((self.folder / f"{name}.ckpt").read_text(), kept)  # the CPU had nothing to add

    def test_the_benchmark_has_the_gpu_beside_the_cpu(self):
        gpu, cpu, *_ = self.result("devices --check --report gpu.html", under=gpus())["devices"]
        self.assertTrue(gpu["same_bits"])
        self.assertEqual([speed["job"] for speed in gpu["speeds"]], ["cmc", "fns", "guided", "grid", "passage"])
        issued = 128e6 * gpu["gpu"]["multiprocessors"] * gpu["gpu"]["clock_mhz"]
        for own, other in zip(gpu["speeds"], cpu["speeds"], strict=True):
            self.assertAlmostEqual(own["over_cpu"], own["steps_per_second"] / other["steps_per_second"])
            self.assertAlmostEqual(
                own["share_of_ceiling"], own["steps_per_second"] * own["instructions_per_step"] / issued
            )
        self.assertIn("of the ceiling", (self.folder / "gpu.html").read_text())

    def test_little_memory_changes_no_digit(self):
        for method in ("fns --rel-error 0.3", "guided --replicas 31"):
            words = ("risk", GALE, SHORT, "--method", method)
            small = self.result(*words, "--device cuda", under=gpus("--memory", "1"))
            self.assertEqual(digits(small), digits(self.result(*words, "--device cpu")))

    def test_an_absent_gpu_is_an_error(self):
        for device in ("cuda:0,2", "cuda:0,0", "cuda:"):
            self.assertIn(
                device, self.call("risk", GALE, "--device", device, under=gpus("--devices", "2"), status=2).stderr
            )

    @unittest.skipUnless(shutil.which("mpirun"), "there is no mpirun")
    def test_each_rank_takes_one_gpu(self):
        words = ("risk", GALE, SHORT, "--method cmc")
        result = self.result(
            *words, under=["mpirun", "--allow-run-as-root", "--oversubscribe", "-n", "2", *gpus("--devices", "2")]
        )
        self.assertEqual([digits(result), result["device"]], [digits(self.result(*words, "--device cpu")), "cuda:0"])


if __name__ == "__main__":
    main(needs=PTXRUN)
