"""Memory stays small, and what lies past a stated limit is refused before it takes any."""

import os
import subprocess

from farm_test import scada
from program import GALE, HOUSEHOLD, ROOT, ProgramTest, command, main

CONFIGS = ROOT / "configs"
STORE, VILLAGE = CONFIGS / "store3.toml", CONFIGS / "village.toml"
FARM = "fit farm scada.csv --rated-kw 2000"


def chain_of(buses):
    """A MATPOWER case of buses in a row."""
    rows = "".join(f"{bus} {3 if bus == 1 else 1} 0 0 0 0 1 1 0 1 1 1 1;\n" for bus in range(1, buses + 1))
    lines = "".join(f"{bus} {bus + 1} 0 0.1 0 100 0 0 0 0 1 -360 360;\n" for bus in range(1, buses))
    generator = "1 0 0 0 0 1 100 1 0 0;"
    return f"mpc.baseMVA = 100;\nmpc.bus = [\n{rows}];\nmpc.gen = [{generator}];\nmpc.branch = [\n{lines}];\n"


class Limits(ProgramTest):
    def peak_mb(self, *words):
        process = subprocess.Popen(command(*words, "--device cpu --threads 2"), stdout=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = status
        self.assertEqual(status, 0)
        return usage.ru_maxrss / 1024

    def test_memory_is_small_and_does_not_grow_with_the_paths(self):
        self.assertLess(self.peak_mb("risk", HOUSEHOLD, "--method fns --replicas 30"), 50)
        many = self.peak_mb("risk", GALE, "--set time.step_h=6 --paths 2e7")
        self.assertLess(many, self.peak_mb("risk", GALE, "--paths 1e3") + 2)

    def test_simulate_streams_its_days(self):
        """Held in memory, 200 days would take 37 MB."""
        for form in ("--json", "", "--csv /dev/null", "--report /dev/null"):
            few, many = (self.peak_mb("simulate", HOUSEHOLD, f"--paths {paths}", form) for paths in (20, 200))
            self.assertLess(many, few + 5)

    def refuses(self, *words, naming):
        """Within 400 MB of addresses, of which the libraries take a part."""
        with self.subTest(words):
            self.assertIn(naming, self.call(*words, status=2, under=("prlimit", "--as=400000000")).stderr)

    def write(self, name, text):
        (self.folder / name).write_text(text)

    def test_too_much_of_a_site(self):
        self.refuses("risk", HOUSEHOLD, "--set time.horizon_h=1e6", naming="the limit is 1000000")
        self.refuses("risk", HOUSEHOLD, "--method fns --replicas 1e12", naming="replicas")
        self.refuses("simulate", HOUSEHOLD, "--paths 1e6", naming="paths")
        self.refuses("sweep", HOUSEHOLD, "--vary battery.power_w=0:1e12:1", naming="10000")
        three = "--vary battery.power_w=1:999:1 --vary battery.capacity_wh=1:999:1 --vary event.threshold_w=1:999:1"
        self.refuses("sweep", HOUSEHOLD, three, naming="10000")

    def test_too_much_of_a_grid(self):
        grid = (CONFIGS / "grid-example3.toml", "--set network.case=chain.m")
        self.write("chain.m", chain_of(20_000))
        self.refuses("risk", *grid, naming="2000")
        self.write("chain.m", chain_of(100_001))
        self.refuses("risk", *grid, naming="100000")

    def test_too_much_of_a_store_or_a_farm(self):
        self.refuses("passage", STORE, "--cells 1e9", naming="cells")
        self.refuses("passage", CONFIGS / "store1000.toml", "--scheme upwind-bdf2 --cells 65536", naming="cells")
        self.refuses("passage", CONFIGS / "store1000.toml", "--scheme lst", naming="at most")
        self.write("huge.mtx", "%%MatrixMarket matrix coordinate real general\n99999999 99999999 9999999999\n")
        self.refuses("passage", STORE, "--set chain.generator_per_h=huge.mtx", naming="limit")
        self.write("wide.mtx", "%%MatrixMarket matrix coordinate real general\n99999999 99999999 0\n")
        self.refuses("passage", STORE, "--set chain.generator_per_h=wide.mtx", naming="99999999")
        rows = "".join(f"{time},{','.join(powers)}\n" for time, powers in scada())
        self.write("scada.csv", "time,A power (kW),B power (kW),C power (kW)\n" + rows)
        self.refuses(FARM, "--levels 1e6", naming="levels")
        self.refuses(FARM, "--hidden 1:1e6", naming="hidden")
        self.refuses(FARM, "--starts 1e12", naming="starts")

    def test_too_much_of_records(self):
        self.refuses("adequacy", VILLAGE, "--method chain --quantum-kwh 1e-9", naming="quantum")
        self.write(
            "far.csv", "time,load_kw\n1900-01-01 00:00,1\n1900-01-01 00:01,1\n1900-01-01 00:02,1\n2100-01-01 00:00,1\n"
        )
        self.write("far.toml", 'model = "records"\n[records]\nfile = "far.csv"\n[demand]\ncolumn = "load_kw"\n')
        self.refuses("adequacy far.toml", naming="the limit is 20000000")
        self.write("line.csv", "1," * 20_000_000)
        self.refuses("inspect line.csv", naming="limit of 1 MB")
        for name, limit in (("sparse.csv", "4096 MB"), ("sparse.toml", "16 MB")):
            with (self.folder / name).open("w") as file:
                file.truncate(5 << 30)
            self.refuses("inspect" if name.endswith("csv") else "risk", name, naming=limit)


if __name__ == "__main__":
    main()
