"""What a command reports when it is cut short belongs together, and mistyped words get a suggestion."""

import math

from program import GALE, HOUSEHOLD, ROOT, ProgramTest, main, strict_json

VILLAGE = ROOT / "configs" / "village.toml"
BATTERY = "--find battery.capacity_kwh --between 0,5000 --target 0.02"


class CutShort(ProgramTest):
    def cut_results(self, *words):
        """With shares of the time that the whole job takes. Whether each is cut short or not, it must hold together."""
        whole = self.result(*words)["seconds"]
        return [
            strict_json(self.call(*words, f"--max-seconds {share * whole} --json", status=(0, 3)).stdout)
            for share in (0.001, 0.1, 0.3, 0.7)
        ]

    def test_a_size_comes_with_its_own_risk(self):
        for result in self.cut_results(
            "size", HOUSEHOLD, "--find battery.power_w --between 0,120 --target 1e-2 --rel-error 0.1"
        ):
            risk = self.result("risk", HOUSEHOLD, f"--set battery.power_w={result['value']} --rel-error 0.1")[
                "probability"
            ]
            told = result["probability"]
            if told["value"] > 0:
                self.assertLess(
                    abs(told["value"] - risk["value"]), 5 * math.hypot(told["std_error"], risk["std_error"])
                )
            self.assertLessEqual(result["value_low"], result["value"])
            self.assertLessEqual(result["value"], result["value_high"])

    def test_a_size_on_records_comes_with_its_own_figures(self):
        for result in self.cut_results("size", VILLAGE, BATTERY):
            replay = self.result("adequacy", VILLAGE, f"--set battery.capacity_kwh={result['value']!r}")
            self.assertEqual(result["probability"]["value"], replay["shortfall_time_fraction"])
            self.assertEqual(result["adequacy"]["unserved_kwh"], replay["unserved_kwh"])

    def test_a_chain_that_has_not_settled_says_so_and_blames_no_one(self):
        warnings = self.result("adequacy", VILLAGE, "--method chain --max-steps 1", status=3)["warnings"]
        self.assertTrue(any("has not settled" in warning for warning in warnings))
        self.assertFalse(any("disagrees" in warning for warning in warnings))

    def test_a_backtest_of_a_few_windows_gives_no_ratio(self):
        words = ("backtest", GALE, "--set event.threshold_w=500 --wind", ROOT / "configs" / "village.csv")
        self.assertIn("ratio", self.result(*words))
        self.assertNotIn("ratio", self.result(*words, "--max-steps 20000", status=3))

    def test_a_size_shows_only_the_users_seed(self):
        text = self.call("size", VILLAGE, BATTERY, "--method resample --paths 16 --seed 7").stdout
        self.assertEqual({line.split("seed ")[1] for line in text.splitlines() if "seed " in line}, {"7"})


class Mistyped(ProgramTest):
    def test_commands_and_flags_get_the_nearest(self):
        self.refused("rsik", HOUSEHOLD, naming="did you mean risk?")
        self.refused("fit wnid a.csv", naming="did you mean wind?")
        self.refused("risk", HOUSEHOLD, "--rel-eror 0.1", naming="did you mean --rel-error?")
        self.refused("size", HOUSEHOLD, "--fnid=a.b --between -1,1 --target 1", naming="did you mean --find?")
        self.refused("devices --frobnicate", naming="no such flag")

    def test_quiet_serves_the_quick_commands_too(self):
        self.assertIn("mean_m_s", self.result("fit wind", ROOT / "configs" / "village.csv", "--quiet"))


if __name__ == "__main__":
    main()
