"""Several GPUs, a small one, and ranks that take one each, all under ptxrun."""

import shutil
import unittest

from program import GALE, ROOT, SHARED, ProgramTest, digits, main

PTXRUN = SHARED / "ptxrun" / "ptxrun"
SHORT = "--set time.horizon_h=0.8 --set wind.initial_m_s=stationary --set event.threshold_w=1000"


def gpus(*flags):
    return [str(PTXRUN), *flags, "--"]


class Gpus(ProgramTest):
    def test_one_two_and_three_gpus_give_the_digits_of_the_cpu(self):
        for words in (
            ("risk", GALE, SHORT, "--paths 5001"),
            ("risk", GALE, SHORT, "--method fns --rel-error 0.3"),
            ("risk", GALE, SHORT, "--method guided --replicas 31"),
            ("sweep", GALE, SHORT, "--vary time.start_hour=0,1 --paths 1000"),
            (
                "risk",
                ROOT / "configs" / "ring.toml",
                "--set time.horizon_h=0.5 --set battery.capacity_mwh=1 --paths 3000",
            ),
        ):
            expected = digits(self.result(*words, "--device cpu"))
            for device in ("cuda:1", "cuda:2,0", "cuda:0,1,2"):
                with self.subTest(f"{words[-1]} on {device}"):
                    result = self.result(*words, "--device", device, under=gpus("--devices", "3"))
                    self.assertEqual([digits(result), result["device"]], [expected, device])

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
        words = ("risk", GALE, SHORT, "--paths 5001")
        result = self.result(
            *words, under=["mpirun", "--allow-run-as-root", "--oversubscribe", "-n", "2", *gpus("--devices", "2")]
        )
        self.assertEqual([digits(result), result["device"]], [digits(self.result(*words, "--device cpu")), "cuda:0"])


if __name__ == "__main__":
    main(needs=PTXRUN)
