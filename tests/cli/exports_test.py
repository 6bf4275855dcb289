"""The shared library exports what include/windtail declares, and nothing else."""

import os
import re
import subprocess
import unittest
from pathlib import Path

from program import ROOT

LIBRARY = Path(os.environ["WINDTAIL"]).with_name("libwindtail.so")
HEADERS = re.sub(r"//.*", "", "".join(file.read_text() for file in ROOT.glob("include/windtail/*")))
TYPES = set(re.findall(r"\b(?:struct|class) (\w+)[^;{]*\{", HEADERS))
CONSTANTS = set(re.findall(r"^inline constexpr .*?(\w+) =", HEADERS, re.MULTILINE))
# A declaration starts in the first column, and has no body.
FUNCTIONS = set(re.findall(r"^(?!using|inline|template)[\w\[][^;{}()=]*?(\w+)\([^;]*\);", HEADERS, re.MULTILINE))


def exported():
    words = ["nm", "--dynamic", "--defined-only", "--demangle", "--format=just-symbols", LIBRARY]
    return subprocess.run(words, check=True, capture_output=True, text=True).stdout.splitlines()


def outer_name(symbol):
    """`Sweep` of `windtail::Sweep::~Sweep()`, and None for a symbol of another namespace."""
    found = re.match(r"(?:[\w ]+ for )?windtail::(\w+)", symbol)
    return found and found[1]


class Exports(unittest.TestCase):
    def test_every_symbol_belongs_to_a_public_name(self):
        public = FUNCTIONS | TYPES | CONSTANTS
        self.assertEqual([symbol for symbol in exported() if outer_name(symbol) not in public], [])

    def test_every_public_function_can_be_linked(self):
        self.assertLessEqual({"risk", "to_json", "read_series"}, FUNCTIONS)
        self.assertEqual(FUNCTIONS - set(map(outer_name, exported())), set())

    def test_no_library_is_looked_for_in_the_working_folder(self):
        for file in (LIBRARY.with_name("windtail"), *LIBRARY.parent.glob("libwindtail*.so")):
            listing = subprocess.run(["readelf", "--dynamic", file], check=True, capture_output=True, text=True).stdout
            self.assertIn("NEEDED", listing)
            for paths in re.findall(r"PATH\).*\[(.*)\]", listing):
                self.assertEqual([path for path in paths.split(":") if not path.startswith(("/", "$ORIGIN"))], [], file)


if __name__ == "__main__":
    unittest.main()
