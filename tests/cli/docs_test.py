"""Every command in the manual runs, and prints what its page shows. Every link within the manual leads somewhere."""

import functools
import re
import shutil
import subprocess

from pages import PAGES, PUBLIC, examples_in
from program import BINARY, ROOT, ProgramTest, command, main

MPIRUN = ["mpirun", "--allow-run-as-root", "--oversubscribe", "-n", "2"]
OF_THE_MACHINE = re.compile(r"[\d.,e+-]+ (s|min|×)(?!\w)|(cpu|cuda):[\w,]+")


def timeless(line):
    return " ".join(OF_THE_MACHINE.sub("~", line).split())


@functools.cache
def has_budget(*name):
    return "--max-seconds" in subprocess.run(command(*name, "--help"), capture_output=True, text=True).stdout


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


class Docs(ProgramTest):
    def run_example(self, example):
        """One whose output is not shown is cut short, since some take minutes."""
        words = example.words
        if not example.shown and has_budget(*words[: 2 if words[0] == "fit" else 1]):
            words = [*words, "--max-seconds", "0.02" if words[0] == "compare" else "0.3"]  # there, for each run
        under = MPIRUN if example.under_mpi else []
        done = subprocess.run([*under, BINARY, *words], cwd=self.folder, capture_output=True, text=True, timeout=900)
        self.assertIn(done.returncode, (0, 3), done.stderr)
        if example.saved_as:
            (self.folder / example.saved_as).write_text(done.stdout)
        printed = iter(map(timeless, (done.stdout + done.stderr).splitlines()))
        for line in example.shown:
            self.assertTrue(timeless(line) in printed, f"the page shows:\n{line}\nand it prints:\n{done.stdout}")

    def test_every_command_runs(self):
        ran = []
        (self.folder / "configs").symlink_to(ROOT / "configs")
        for name, source in PUBLIC.items():
            (self.folder / name).symlink_to(source)
        has_mpi = shutil.which("mpirun") and (ROOT / BINARY).with_name("libwindtail_mpi.so").exists()
        for page in PAGES:
            absent = {name for name, source in PUBLIC.items() if not source.exists()}
            for example in examples_in(page):
                typed = " ".join(example.words)
                # extension_test.py runs `hottest`, on a tree that has that command.
                if typed.startswith("hottest") or (example in ran and not example.saved_as):
                    continue
                lacks_file = any(name in typed for name in absent)
                if lacks_file or (example.under_mpi and not has_mpi):
                    print(f"skipped, for lack of public records or MPI: {typed}")
                    absent |= {".toml"} if lacks_file else set()  # what follows on this page may build on it
                    continue
                with self.subTest(page=page.name, command=typed):
                    self.run_example(example)
                    ran.append(example)
        self.assertGreater(len(ran), 30)

    def test_every_link_leads_somewhere(self):
        for page in [*PAGES, ROOT / "CHANGELOG.md", ROOT / "CONTRIBUTING.md"]:
            for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
                with self.subTest(page=page.name, link=f"{file}#{anchor}"):
                    target = page.parent / file if file else page
                    self.assertTrue(target.exists() and (not anchor or anchor in anchors_of(target)))


if __name__ == "__main__":
    main()
