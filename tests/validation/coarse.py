"""The default model on meshes that do not resolve the flow."""

import sys
from pathlib import Path

from figures import Figure, Table, list_table, paired_table
from isothermal import peak_forces
from runner import Runner, Skipped

ROOT = Path(__file__).resolve().parents[2]
SPECTRAL_FIELDS = ROOT.parent / "shared" / "accuracy"


def temperature_error(runner: Runner, reynolds: int) -> float:
    """At t = 4, relative to the reference's distance from its mean."""
    sys.path.append(str(ROOT / "studies"))
    import numpy as np
    from results import read_frame

    reference = np.load(SPECTRAL_FIELDS / f"lock_re{reynolds}.npz")["T4"]
    runner.run("lock_exchange", f"physics.Re={reynolds}", "output.fields_every=1000000")
    error = read_frame(runner.results, 4, reference.size).temperature - reference
    return float(np.linalg.norm(error) / np.linalg.norm(reference - 1.25))


def lock_exchange(runner: Runner) -> Table:
    if not SPECTRAL_FIELDS.is_dir():
        raise Skipped(f"there is no folder {SPECTRAL_FIELDS}")
    unfiltered = runner.having("model.filter=none")
    runners = (runner, unfiltered, unfiltered.having("model.limiter=on"))
    rows, figures = [], []
    for reynolds, tolerance in (1000, 0.017), (2236, 0.062):
        errors = [temperature_error(each, reynolds) for each in runners]
        rows.append([str(reynolds), *(f"{error:.2%}" for error in errors), f"{tolerance:.1%}"])
        figures.append(Figure(f"1 + the error at Re = {reynolds}", 1 + errors[0], 1, tolerance))
    header = ["Re", "Error of T", "Without filter and limiter", "Limiter alone", "Tolerance"]
    return Table(header, rows, figures)


def coarse_forces(runner: Runner) -> Table:
    runner.make_mesh("cylinder", "-order", "2", "-clscale", "1.5")
    history = runner.run("cylinder_unsteady", "elements.degree=2", "time.dt=0.005")
    return list_table(peak_forces(history, 0.02, 0.15)[::2])


def cylinder(runner: Runner) -> Table:
    return paired_table(coarse_forces(runner), coarse_forces(runner.having("model.filter=none")))
