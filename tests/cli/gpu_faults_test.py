"""Drivers and GPUs that misbehave as real ones do, under ptxrun."""

from program import GALE, ROOT, SHARED, ProgramTest, main

PTXRUN = SHARED / "ptxrun" / "ptxrun"
RISK = (
    "risk",
    GALE,
    "--set time.horizon_h=0.8 --set wind.initial_m_s=stationary --set event.threshold_w=900",
    "--method cmc --rel-error 0.2",  # whose size auto cannot know, so that it looks for a GPU
)


def machine(fault, gpus=1):
    return [str(PTXRUN), "--devices", str(gpus), "--fault", fault, "--"]


class Faults(ProgramTest):
    def test_auto_takes_the_cpu_and_says_what_to_do_about_the_driver(self):
        for fault, advice in (
            ("old-driver", "update the driver"),
            ("mismatch", "restart"),
            ("no-jit", "update the driver"),
        ):
            result = self.result(*RISK, under=machine(fault))
            self.assertRegex(result["device"], "^cpu")
            self.assertRegex("\n".join(result["warnings"]), f"^this ran on the CPU, as .*{advice}[^\\n]*$")
            self.assertIn(advice, self.call(*RISK, "--device cuda", status=2, under=machine(fault)).stderr)
            self.assertIn(advice, self.result("devices", under=machine(fault))["no_gpu_reason"])

    def test_a_machine_without_a_driver_gets_no_warning(self):
        self.assertEqual(self.result(*RISK, under=machine("no-driver"))["warnings"], [])

    def test_the_others_serve_beside_a_busy_gpu_with_the_same_digits(self):
        result = self.result(*RISK, under=machine("busy=0", 3))
        self.assertEqual(result["device"], "cuda:1,2")
        self.assertEqual(result["probability"], self.result(*RISK, "--device cpu")["probability"])
        self.assertRegex(result["warnings"][0], "cuda:0 .* busy")
        self.assertRegex(self.result("devices", under=machine("busy=0", 3))["warnings"][0], "cuda:0 .* busy")

    def test_a_busy_gpu_matters_only_if_it_is_named(self):
        self.assertIn("busy", self.call(*RISK, "--device cuda:0,1", status=2, under=machine("busy=1", 3)).stderr)
        self.assertEqual(self.result(*RISK, "--device cuda:2", under=machine("busy=1", 3))["warnings"], [])

    def test_a_small_job_stays_on_the_cpu_without_waking_the_driver_and_says_so(self):
        for words in (("risk", GALE), ("passage", ROOT / "configs" / "store100.toml", "--at 0.01")):
            result = self.result(*words, under=machine("mismatch"))
            self.assertRegex(result["device"], "^cpu")
            self.assertEqual(result["warnings"], [])
            self.assertIn(result["device_note"], self.call(*words, under=machine("mismatch")).stdout)
            self.assertNotIn("device_note", self.result(*words, under=machine("no-driver")))

    def test_a_sweep_says_it_once(self):
        result = self.result("sweep", *RISK[1:], "--vary time.start_hour=0,1", under=machine("mismatch"))
        self.assertEqual(len(result["warnings"]), 1)


if __name__ == "__main__":
    main(needs=PTXRUN)
