"""The pages of flags and of keys have what the program's lists have. With --write, it writes that of flags."""

import re
import subprocess
import sys
from collections import defaultdict

from program import ROOT, ProgramTest, command, main

FLAGS = ROOT / "docs" / "flags.md"
HEAD = """# Commands: every flag

This page is written from the program's own lists, as `--help` is. Defaults are in brackets.
A flag that a command would ignore is an error, and a count may be written as `1e6`.
In [Python](python.md#keywords) each flag is a keyword.

`backtest` also takes each flag for reading with a kind before it, such as `--wind-column`.
With `--records`, `passage` takes those of `fit farm` for reading.
"""
# A flag that more commands than this share stands once, under the shared ones.
MOST_OWNERS = 2
EXAMPLE_OF = {"A site": "household", "Records": "clinic", "A grid": "ring", "A fluid store": "store3"}


def help_of(name):
    return subprocess.run(command(name, "--help"), capture_output=True, text=True, check=True).stdout


def commands_below(name=""):
    for word in re.findall(r"^  ([a-z]+)  ", help_of(name), re.MULTILINE):
        yield from list(commands_below(f"{name} {word}".strip())) or [f"{name} {word}".strip()]


def options_of(name):
    """Each as (its flag with the name of its value, its help)."""
    text = re.sub(r"\n {8,}", "  ", help_of(name))
    for flag, meaning in re.findall(r"^  ((?:--|[A-Z]).*?)  +(.*)$", text, re.MULTILINE):
        needed = " It is required." if "REQUIRED" in flag and flag.startswith("--") else ""
        yield re.sub(r" (REQUIRED|Excludes:).*", "", flag), f"{meaning}.{needed}" if needed else meaning


def row(*cells):
    return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |\n"


def flags_page():
    owners = defaultdict(list)
    names = list(commands_below())
    for name in names:
        for option in options_of(name):
            owners[option].append(name)
    groups = defaultdict(list)
    for option, sharers in owners.items():
        for group in [tuple(sharers)] if len(sharers) > MOST_OWNERS else [(name,) for name in sharers]:
            groups[group].append(option)

    page = HEAD + "\n## Of each command\n"
    for name in names:
        page += f"\n### `{name}`\n\n{help_of(name).splitlines()[0]}\n"
        if (name,) in groups:
            page += "\n| Flag | Meaning |\n|---|---|\n" + "".join(row(f"`{a}`", b) for a, b in groups[name,])
    page += "\n## Shared by several\n\n| Flag | Meaning | Commands |\n|---|---|---|\n"
    for group in sorted((group for group in groups if len(group) > 1), key=len, reverse=True):
        for i, (flag, meaning) in enumerate(groups[group]):
            page += row(f"`{flag}`", meaning, "The same" if i else ", ".join(group))
    return page


def in_watts(key):
    return re.sub(r"_[km](wh?)$", r"_\1", key)


def documented_keys():
    """For each model and table, the keys in the first column under its heading."""
    keys = defaultdict(lambda: defaultdict(set))
    for line in (ROOT / "docs" / "scenario.md").read_text().splitlines():
        if line.startswith("## "):
            model = line[3:]
        elif line.startswith("### "):
            tables = re.findall(r"\[(\w+)\]", line)
        elif line.startswith("| `"):
            for table in tables:
                keys[model][table] |= set(map(in_watts, re.findall(r"`(\w+)`", line.split("|")[1])))
    return keys


class Reference(ProgramTest):
    def choices(self, example, setting):
        """What the program offers in place of a key that is like none."""
        said = self.call(
            "risk", ROOT / "configs" / f"{example}.toml", "--set", setting.replace("?", "z" * 12), status=2
        )
        found = re.search("the choices are (.*)", said.stderr)
        return set(found[1].split(", ")) if found else set()

    def listed_keys(self, example, table):
        keys = self.choices(example, f"{table}.?=1")
        for part in keys & {"panels", "turbine", "battery", "backup", "generators"}:
            keys |= self.choices(example, f"{table}.{part}.?=1")
        for part in keys & {"lines", "units"}:
            keys |= self.choices(example, f"{table}.{part}=[{{?=1}}]")
        return keys

    def test_the_page_of_flags_is_current(self):
        self.assertEqual(FLAGS.read_text(), flags_page(), __doc__)

    def test_the_page_of_keys_has_every_key_and_no_other(self):
        documented = documented_keys()
        for model, example in EXAMPLE_OF.items():
            listed = {table: self.listed_keys(example, table) for table in self.choices(example, "?.a=1")}
            self.assertGreater(sum(map(len, listed.values())), 20)
            for table, keys in listed.items():
                with self.subTest(model=model, table=table):
                    self.assertEqual(keys - (documented[model].get(table) or documented["A site"][table]), set())
            for table, keys in documented[model].items():
                with self.subTest(model=model, table=table):  # several tables may share a heading
                    alike = [listed[other] for other in documented[model] if documented[model][other] == keys]
                    self.assertEqual(keys - set().union(*alike), set())


if __name__ == "__main__":
    if "--write" in sys.argv:
        FLAGS.write_text(flags_page())
    else:
        main()
