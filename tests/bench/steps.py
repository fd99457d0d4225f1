"""Steps by an error: how closely it is met, and what it costs beside the best fixed step."""
import math
import re
import struct
from pathlib import Path

from runs import CASES, HERE, REPEATS, Bench, Table

FAULTS = HERE.parent / "faults"
FLOWS = {
    "Lock exchange from rest": (CASES / "lock_exchange.ini", 4,
                                ("mesh.cells=48 12", "model.limiter=off"), 1e-5),
    "Lid-driven cavity, started at once": (CASES / "lid_cavity.ini", 10,
                                           ("mesh.cells=16 16", "elements.degree=2"), 1e-5),
    # This wave is so faint that fixed steps need the default tolerance.
    "Internal wave in SI units": (FAULTS / "internal_wave.ini", 20000, ("mesh.cells=24 12",),
                                  1e-7)}
ERRORS = [1e-2, 1e-3, 1e-4, 1e-5]
COMPARED = 1e-4


def velocity_in(checkpoint: Path) -> tuple[float, ...]:
    data = checkpoint.read_bytes()
    at = data.index(b"velocity".ljust(24, b"\0"))
    return struct.unpack_from(f"<{struct.unpack_from('<q', data, at + 24)[0]}d", data, at + 32)


class Flow:
    """Errors are of the final velocity, against a run on the same mesh with an error of 1e-7."""

    def __init__(self, bench: Bench, file: Path, end: float, settings: tuple[str, ...],
                 tolerance: float) -> None:
        """The `tolerance` is that of the runs with a fixed step."""
        self.bench, self.file, self.tolerance = bench, bench.folder / file.name, tolerance
        self.end = end / 100 if bench.tiny else end
        self.settings = (f"time.end={self.end}", "solver.threads=1", "output.fields_every=0",
                         *settings)
        self.file.write_text(re.sub(r"^(dt|steady) *=.*\n", "", file.read_text(), flags=re.M))
        bench.run_file(self.file, *self.settings, "time.error=1e-7")
        self.reference = velocity_in(bench.folder / "checkpoint.lbq")

    def run(self, *settings: str) -> tuple[float, int, float]:
        """The error, the steps and the seconds."""
        try:
            run = self.bench.run_file(self.file, *self.settings, *settings)
        except RuntimeError:
            return math.inf, 0, math.inf
        velocity = velocity_in(self.bench.folder / "checkpoint.lbq")
        error = math.dist(velocity, self.reference) / math.hypot(*self.reference)
        return error, len(run.rows), sum(run.seconds)

    def fixed(self, order: int, steps: int) -> tuple[str, ...]:
        return (f"time.order={order}", f"time.dt={self.end / steps!r}",
                f"solver.tolerance={self.tolerance}")

    def fewest_steps(self, order: int, error: float, most: int) -> int:
        """That reach the error at this order, to within 3%; `most` if no fewer do."""
        low, high = most / 12, float(most)
        while high > 1.03 * low:
            middle = math.sqrt(low * high)
            reaches = self.run(*self.fixed(order, math.ceil(middle)))[0] <= error
            low, high = (low, middle) if reaches else (middle, high)
        return math.ceil(high)


def steps_by_error(bench: Bench) -> Table:
    """Steps by an error"""
    yield ["Flow", *(f"{error:.0e}" for error in ERRORS), "Time over the best fixed step's"]
    for name, setup in FLOWS.items():
        flow = Flow(bench, *setup)
        runs = [flow.run(f"time.error={error}") for error in ERRORS]
        reached, taken, _ = runs[ERRORS.index(COMPARED)]
        steps, order = min((flow.fewest_steps(order, reached, 3 * taken), order)
                           for order in (2, 3, 4))
        turns = [(flow.run(f"time.error={COMPARED}")[2], flow.run(*flow.fixed(order, steps))[2])
                 for _ in range(REPEATS)]
        adaptive, fixed = map(min, zip(*turns))
        found = steps < 3 * taken
        yield [name, *(f"{error:.1e}" for error, _, _ in runs),
               f"{'' if found else 'under '}{adaptive / fixed:.2f}"]
