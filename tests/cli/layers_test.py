"""Every include points down the layers."""

import re
import unittest

from program import ROOT

LAYERS = [
    "core",
    "lanes markov",
    "plant",
    "sampler",
    "cpu cuda",
    "estimate",
    "records",
    "sheet",
    "scenario",
    "questions",
    "models",
    "benchmark",
    "cli",
]
# A fluid store may be fed by a farm.
MAY_INCLUDE = {"fluid": {"farm"}}
MODEL_NAMES = r"\b(?:(?:Site|Grid|Fluid|Records)Scenario|Adequacy\w*|(?:Site|Grid|Farm)Moment|(?:site|grid|fluid)::)"
STAGES = ["spelling", "bytes", "network", "table", "clock", "quantity", "checks"]
HEIGHT = {folder: height for height, folders in enumerate(LAYERS) for folder in folders.split()}


class Layers(unittest.TestCase):
    def test_no_include_points_up_or_sideways(self):
        for file in [*ROOT.glob("src/*/**/*.*"), *ROOT.glob("cuda/*.*[puh]")]:
            own = file.parent.relative_to(ROOT).as_posix().removeprefix("src/").split("/")[0]
            for other in re.findall(r'#include "(\w+)/', file.read_text()):
                if other not in (own, "windtail"):
                    self.assertLess(HEIGHT[other], HEIGHT[own], f"{file.name} includes {other}")

    def test_each_stage_of_the_reader_needs_only_those_before_it(self):
        for file in ROOT.glob("src/records/*/**/*pp"):
            own = file.relative_to(ROOT / "src/records").parts[0]
            for other in re.findall(r'#include "records/(\w+)/', file.read_text()):
                self.assertLessEqual(STAGES.index(other), STAGES.index(own), f"{file.name} includes {other}")

    def test_models_share_only_what_lies_outside_their_folders(self):
        for file in ROOT.glob("src/models/*/**/*.*"):
            own = file.relative_to(ROOT / "src/models").parts[0]
            others = set(re.findall(r'#include "models/(\w+)/', file.read_text())) - {own}
            self.assertLessEqual(others, MAY_INCLUDE.get(own, set()), file)

    def test_nothing_below_the_models_names_one(self):
        for folder in HEIGHT.keys() - {"models", "benchmark", "cli"}:
            files = list((ROOT / ("cuda" if folder == "cuda" else f"src/{folder}")).glob("**/*.*"))
            self.assertTrue(files, folder)
            for file in files:
                self.assertEqual(re.findall(MODEL_NAMES, file.read_text()), [], file)

    def test_public_headers_need_only_each_other_and_the_standard_library(self):
        for file in ROOT.glob("include/windtail/*"):
            for name in re.findall(r"#include (\S+)", file.read_text()):
                self.assertRegex(name, r'^(<\w+>|"windtail/.*)$', file.name)


if __name__ == "__main__":
    unittest.main()
