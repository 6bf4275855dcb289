"""Each parallel loop gives the digits of one thread. CI runs this under ThreadSanitizer too."""

from farm_test import scada
from program import GALE, HOUSEHOLD, ROOT, ProgramTest, digits, main

CONFIGS = ROOT / "configs"
SHORT_DAY = (HOUSEHOLD, "--set time.horizon_h=4 --set wind.initial_m_s=[6,5]")
RING, VILLAGE = CONFIGS / "ring.toml", CONFIGS / "village.toml"
PLACEMENT = "--set placement.total_mwh=40 --set placement.block_mwh=10 --set placement.max_iterations=3"
JOBS = (
    ("risk", *SHORT_DAY, "--paths 5000"),
    ("risk", *SHORT_DAY, "--method guided --replicas 30"),
    ("risk", GALE, "--set event.threshold_w=1200 --set time.step_h=0.5 --method fns --replicas 30"),
    ("risk", RING, "--set time.horizon_h=2 --method guided --replicas 30"),
    ("averages", *SHORT_DAY, "--paths 1000"),
    ("simulate", *SHORT_DAY, "--paths 4 --given-event"),
    ("sweep", *SHORT_DAY, "--vary battery.power_w=10:200:10 --paths 256"),
    ("place", RING, "--set time.horizon_h=2", PLACEMENT, "--rel-error 0.3"),
    ("passage", CONFIGS / "store3.toml", "--scheme lst"),
    ("passage", CONFIGS / "store3.toml", "--scheme mc --paths 20000"),
    ("passage", CONFIGS / "store1000.toml", "--scheme upwind-rk4 --cells 32 --at 0.005"),
    ("adequacy", VILLAGE, "--method resample --paths 128"),
    ("sweep", VILLAGE, "--vary battery.capacity_kwh=1:100:1"),
    ("fit farm scada.csv --rated-kw 2000 --levels 3 --hidden 2 --starts 4",),
)


class Threads(ProgramTest):
    def test_two_threads_give_the_digits_of_one(self):
        rows = "".join(f"{time},{','.join(powers)}\n" for time, powers in scada())
        (self.folder / "scada.csv").write_text("time,A power (kW),B power (kW),C power (kW)\n" + rows)
        for job in JOBS:
            with self.subTest(job):
                device = "" if job[0].startswith("fit") else "--device cpu"
                one, two = (digits(self.result(*job, device, f"--threads {threads}")) for threads in (1, 2))
                self.assertEqual(one, two)


if __name__ == "__main__":
    main()
