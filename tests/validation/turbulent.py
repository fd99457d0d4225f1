"""The default model in 3D turbulence, beside no model. These runs go through the Python package."""

import os
import sys
from collections.abc import Callable
from dataclasses import replace

from figures import Figure, Table
from runner import ROOT, Failure, Runner

sys.path.append(str(ROOT / "studies"))

import turbulence  # noqa: E402
from turbulence import Experiment, Outcome, Setup  # noqa: E402

Bound = Callable[[Setup, str], float]

# The default may be worse than no model by the scatter of a mean over time, and no more.
NOISE = 0.03


def worst(outcome: Outcome) -> float:
    return max(map(abs, outcome.errors.values()))


def group(experiment: Experiment, bound: Bound, *too_coarse: Setup) -> Callable[[Runner], Table]:
    """The manual's meshes must meet the bound without a warning, and the others must give one."""

    def run(runner: Runner) -> Table:
        os.environ["LERAYBQ_LIBRARY"] = str(runner.command.with_name("libleraybq.so"))
        meshes = turbulence.MESHES[experiment]
        setups = [*meshes, *(replace(setup, model="none") for setup in meshes), *too_coarse]
        outcomes = dict(zip(setups, turbulence.run_all(experiment, setups)))
        rows, figures = [], []
        for setup in meshes:
            own, plain = outcomes[setup], outcomes[replace(setup, model="none")]
            if own.warnings:
                raise Failure(f"on {setup}: {own.warnings[0]}")
            if worst(own) > worst(plain) + NOISE:
                raise Failure(f"on {setup} the default is worse than no model")
            for name, error in own.errors.items():
                label = f"1 + the error of {name} on {setup}"
                figure = Figure(label, 1 + error, 1, bound(setup, name))
                found, allowed = figure.verdict()
                rows.append([str(setup), name, found, f"{plain.errors[name]:+.0%}", allowed])
                figures.append(figure)
        for setup in too_coarse:
            if not any("too coarse" in text for text in outcomes[setup].warnings):
                raise Failure(f"on {setup} an error of {worst(outcomes[setup]):.0%} has no warning")
            rows.append([str(setup), "the worst", f"{worst(outcomes[setup]):.0%}, warned", "", ""])
        return Table(["Mesh", "Figure", "Error", "Without a model", "Tolerance"], rows, figures)

    return run


GROUPS = {
    "grid-turbulence": group(
        turbulence.grid, lambda setup, name: 0.15 if "energy" in name else 0.5, Setup(4)
    ),
    "taylor-green": group(
        turbulence.vortex, lambda setup, name: 0.2 if setup.degree == 2 else 0.125,
        Setup(6), Setup(4, 3),
    ),
    "turbulent-cube": group(turbulence.cube, lambda setup, name: 0.08, Setup(10, graded=False)),
    "turbulent-channel": group(
        turbulence.channel, lambda setup, name: 0.17 if setup.degree == 2 else 0.11,
        Setup(8, graded=False),
    ),
}
