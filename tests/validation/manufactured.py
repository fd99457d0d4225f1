"""A manufactured solution's errors, against manufactured.edp and the table of Akbas and Bowers."""

import math
from collections.abc import Iterator, Sequence

from figures import Row, Table, grid_table
from runner import History, Runner

# The errors of u and T by degree and cells a side.
IN_SPACE = {
    (2, 4): (2.264442e-3, 1.599958e-3),
    (2, 8): (5.698856e-4, 4.027190e-4),
    (2, 16): (1.427286e-4, 1.008675e-4),
    (2, 32): (3.569880e-5, 2.522893e-5),
    (3, 4): (1.493380e-4, 1.044825e-4),
    (3, 8): (1.860498e-5, 1.300470e-5),
    (3, 16): (2.313312e-6, 1.623346e-6),
    (3, 32): (2.882673e-7, 2.028581e-7),
}

# The same by the number of steps to t = 1.
EXTRAPOLATED = {
    4: (5.288081e-2, 7.404197e-2),
    8: (1.390348e-2, 2.293501e-2),
    16: (3.298350e-3, 6.589784e-3),
    32: (7.819104e-4, 1.765535e-3),
}
NEW = {
    4: (5.365298e-2, 2.216259e-3),
    8: (1.417619e-2, 5.850418e-4),
    16: (3.361229e-3, 1.409718e-4),
    32: (7.966673e-4, 3.393075e-5),
}
PAPER = {
    4: (5.3654e-2, 2.2163e-3),
    8: (1.4176e-2, 5.8506e-4),
    16: (3.3613e-3, 1.4098e-4),
    32: (7.9670e-4, 3.3935e-5),
}


def run(runner: Runner, cells: int, *settings: str) -> History:
    mesh = (f"mesh.cells={cells} {cells}", f"model.alpha=1/{cells}")
    return runner.run("manufactured", *mesh, *settings)


def gradient_errors(history: History) -> list[float]:
    """The (2,1) norms: L2 in time, over levels 1 to M, of the gradient's error."""
    dt = history["t"][1]
    return [math.sqrt(dt) * math.hypot(*history[f"{field}_error_h1"][1:]) for field in "uT"]


def final_errors(runner: Runner, cells: int, steps: int, heat_velocity: str) -> Sequence[float]:
    span = ("time.end=1", f"time.dt=1/{steps}")
    history = run(runner, cells, *span, f"model.heat_velocity={heat_velocity}")
    return [history[f"{field}_error_l2"][-1] for field in "uT"]


def space_rows(runner: Runner) -> Iterator[Row]:
    for (degree, cells), references in IN_SPACE.items():
        errors = gradient_errors(run(runner, cells, f"elements.degree={degree}"))
        yield Row(f"P{degree}, {cells}", errors, references, 0.005)


def time_rows(runner: Runner) -> Iterator[Row]:
    for steps, references in EXTRAPOLATED.items():
        errors = final_errors(runner, 32, steps, "extrapolated")
        yield Row(f"`extrapolated`, 1/{steps}, FreeFEM", errors, references, 0.005)
    new = {steps: final_errors(runner, 64, steps, "new") for steps in NEW}
    for source, table, tolerance in (("FreeFEM", NEW, 0.005), ("the paper", PAPER, 0.001)):
        for steps, references in table.items():
            yield Row(f"`new`, 1/{steps}, {source}", new[steps], references, tolerance)


def in_space(runner: Runner) -> Table:
    return grid_table(("Elements, n", "u", "T"), space_rows(runner))


def in_time(runner: Runner) -> Table:
    return grid_table(("Heat velocity, dt, reference", "u", "T"), time_rows(runner))
