"""Runs the built program for the tests of the command line."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BINARY = os.environ.get("WINDTAIL", str(ROOT / "build" / "windtail"))
SHARED = ROOT.parent / "shared"
HOUSEHOLD = ROOT / "configs" / "household.toml"
GALE = ROOT / "configs" / "gale.toml"
SKIPPED = 77


def command(*words):
    """Paths stay whole, and other words are split at spaces."""
    return [BINARY, *(part for word in words for part in ([str(word)] if isinstance(word, Path) else word.split()))]


def strict_json(text):
    def refuse(name):
        raise ValueError(f"{name} is not JSON")

    return json.loads(text, parse_constant=refuse)


def digits(result):
    """Without what depends on the machine and the clock."""
    varying = ("seconds", "device", "device_note", "cluster", "speedup", "projected_seconds", "max_seconds")
    varying += ("seconds_at_target", "set_up_seconds", "over_first_device")
    if isinstance(result, dict):
        return {key: digits(value) for key, value in result.items() if key not in varying}
    return [digits(value) for value in result] if isinstance(result, list) else result


class ProgramTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def call(self, *words, status=0, under=()):
        done = subprocess.run(
            [*under, *command(*words)], cwd=self.folder, capture_output=True, text=True, timeout=600, check=False
        )
        self.assertIn(done.returncode, status if isinstance(status, tuple) else (status,), done.stderr)
        return done

    def result(self, *words, status=0, under=()):
        return strict_json(self.call(*words, "--json", status=status, under=under).stdout)

    def refused(self, *words, naming):
        done = self.call(*words, status=2)
        self.assertIn(naming, done.stderr)
        self.assertEqual(done.stdout, "")


def main(needs=None):
    if needs is not None and not needs.exists():
        print(f"skipped: there is no {needs}")
        raise SystemExit(SKIPPED)
    unittest.main()
