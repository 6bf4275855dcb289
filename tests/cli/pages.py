"""The commands in the pages of the manual, and the public files that they name."""

import re
import shlex
from dataclasses import dataclass, field

from program import ROOT, SHARED

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
PUBLIC = {
    "wind.txt": SHARED / "data/wind/knmi_240_schiphol_2011-2017_tab.txt",
    "meter.csv": SHARED / "data/demand/ausgrid_customer12_2011-2012.csv",
    "sun.csv": SHARED / "data/weather/pvgis_hourly_lyon_2018-2020.csv",
    "scada.csv": SHARED / "data/farm/la_haute_borne_wide_derived.csv",
    "Ouessant_data_2016.csv": SHARED / "data/system/ouessant_2016.csv",
}
START = re.compile(r"^    (\$ )?(mpirun -n \d+ )?(?:windtail|scripts/run|build/windtail) (.*)")


@dataclass
class Example:
    words: list
    under_mpi: bool
    saved_as: str | None
    # What the page shows of its output, after a line that starts with $.
    shown: list = field(default_factory=list)


def examples_in(page):
    examples, is_output = [], False
    for line in re.sub(r"\\\n\s*", "", page.read_text()).splitlines():
        if start := START.match(line):
            typed, _, saved_as = start[3].partition(" > ")
            examples.append(Example(shlex.split(typed, comments=True), bool(start[2]), saved_as or None))
            is_output = bool(start[1])
        elif line and not line.startswith("    "):
            is_output = False
        elif is_output and line.strip() not in ("", "..."):
            examples[-1].shown.append(line)
    return examples
