"""The topics of speed.py that concern ranks and checkpoints."""

import json

from timing import HOUSEHOLD, Bench, Run, timed


def ranks(bench: Bench) -> None:
    """Whole processes, so the start of MPI counts."""
    for flags in ("--paths 2500000", "--method fns --replicas 600", "--method guided --replicas 5000"):

        def run(count: int, flags: str = flags) -> Run:
            words = ["mpirun", "--allow-run-as-root", "-n", str(count), str(bench.binary), "risk", str(HOUSEHOLD)]
            seconds, output = timed([*words, *flags.split(), "--device", "cpu", "--threads", "1", "--json"])
            result = json.loads(output)
            if "cluster" in result:
                print(f"  {result['cluster']} in {result['seconds']:.1f} s")
            return Run(seconds, result["path_steps"])

        turns = [(run(1).seconds, run(2).seconds) for _ in range(bench.rounds)]
        print(f"{flags}: two ranks / one: {min(one for one, _ in turns) / min(two for _, two in turns):.2f}")


def checkpoint(bench: Bench) -> None:
    file = bench.scratch / "job"
    flags = "--method guided --replicas 3000"

    def kept() -> Run:
        file.unlink(missing_ok=True)
        return bench.risk(f"{flags} --checkpoint {file}")

    best = bench.best({"without": lambda: bench.risk(flags), "with": kept}, 1)
    print(f"with / without: {best['with'].seconds / best['without'].seconds:.3f}; {file.stat().st_size} bytes")
