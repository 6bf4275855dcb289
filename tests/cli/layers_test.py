"""Every include points down the layers."""

import re
import unittest

from program import ROOT

LAYERS = [
    "core",
    "model",
    "sampler",
    "cpu cuda",
    "guide estimate",
    "fit fluid adequacy",
    "farm",
    "study",
    "records",
    "input output",
    "report",
    "cli",
]
STAGES = ["spelling", "bytes", "network", "table", "clock", "quantity", "checks"]
HEIGHT = {folder: height for height, folders in enumerate(LAYERS) for folder in folders.split()}


class Layers(unittest.TestCase):
    def test_no_include_points_up_or_sideways(self):
        for file in [*ROOT.glob("src/**/*pp"), *ROOT.glob("cuda/*.*[puh]")]:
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
        for file in ROOT.glob("src/model/**/*pp"):
            for folder in re.findall(r'#include "model/(\w+)/', file.read_text()):
                self.assertEqual(folder, file.parent.name, file)

    def test_public_headers_need_only_each_other_and_the_standard_library(self):
        for file in ROOT.glob("include/windtail/*"):
            for name in re.findall(r"#include (\S+)", file.read_text()):
                self.assertRegex(name, r'^(<\w+>|"windtail/.*)$', file.name)


if __name__ == "__main__":
    unittest.main()
