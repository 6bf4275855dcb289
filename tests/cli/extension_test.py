"""The model and the question of docs/development.md, in a program that tests/extension/add has given them to."""

from math import erfc, expm1, log1p
from statistics import NormalDist

from program import ROOT, ProgramTest, main

START = NormalDist(50, 10)
STEP = NormalDist(50, 10 * 2**0.5)


def risk(limit_c):
    """Of ten independent temperatures, with all digits however rare it is."""
    tails = [0.5 * erfc((limit_c - law.mean) / law.stdev / 2**0.5) for law in [START] + 9 * [STEP]]
    return -expm1(sum(log1p(-tail) for tail in tails))


class Cable(ProgramTest):
    def setUp(self):
        super().setUp()
        (self.folder / "cable.toml").write_text((ROOT / "tests" / "extension" / "cable.toml").read_text())

    def test_every_method_gives_the_closed_form(self):
        for method in ("auto", "cmc", "fns", "fixed-effort", "fixed-splitting", "guided"):
            found = self.result("risk cable.toml --method", method)["probability"]
            self.assertAlmostEqual(found["value"], risk(90), delta=4 * found["std_error"], msg=method)

    def test_guided_solves_a_table_over_its_axis(self):
        result = self.result("risk cable.toml --method guided --set conductor.limit_c=115")
        self.assertNotIn("levels", result)  # which splitting by the score would have
        found = result["probability"]
        self.assertAlmostEqual(found["value"], risk(115), delta=4 * found["std_error"])

    def test_its_own_question_has_flags_and_every_format(self):
        result = self.result("hottest cable.toml --share 0.025 --csv out.csv --report out.html")
        self.assertAlmostEqual(result["temperature_c"], START.inv_cdf(0.975))
        self.assertEqual(result["request"], {"share": 0.025})
        self.assertRegex((self.folder / "out.csv").read_text(), "^temperature_c\n69.59")
        self.assertIn("<th>temperature</th><td class='short'>69.59964 °C</td>", (self.folder / "out.html").read_text())
        self.assertIn("may be hotter (0.01)", self.call("hottest --help").stdout)
        self.refused("hottest cable.toml --share 2", naming="share")

    def test_its_keys_are_read_checked_and_written(self):
        result = self.result("risk cable.toml --set conductor.std_c=9 --paths 10 --report cable.html")
        expected = {"mean_c": 50, "std_c": 9, "reversion_per_h": 1, "limit_c": 90}
        self.assertEqual((result["scenario"]["model"], result["scenario"]["conductor"]), ("cable", expected))
        self.refused("risk cable.toml --set conductor.limit=1", naming="limit_c")
        self.refused("risk cable.toml --set conductor.reversion_per_h=2", naming="cable.toml:6: time.step_h")
        self.refused("simulate cable.toml", naming="model")

    def test_the_studies_take_it(self):
        found = self.result("size cable.toml --find conductor.limit_c --between 60,105 --target 0.01")
        self.assertLess(risk(found["value"] + 1), 0.01)
        self.assertGreater(risk(found["value"] - 1), 0.01)
        self.assertIn("an overheated cable", self.call("sweep cable.toml --vary conductor.limit_c=70,80").stdout)
        self.assertIn("fns", self.call("compare cable.toml").stdout)


if __name__ == "__main__":
    main()
