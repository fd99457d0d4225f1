"""Repeats the experiments of Akbas and Bowers, with their scheme as printed."""

import math
from typing import Mapping, Sequence

import numpy as np

from results import read_frame, read_history  # first, for it finds the package
from leraybq.plot import Panel, draw_panels
from runs import CASES, Models, Runner, Settings, conduct, table

# Their two tables. The P3 velocity at h = 1/4 is printed as 1.1265e-3, against its own rate.
IN_TIME = {
    4: (5.3654e-2, 2.3750e-1, 2.2163e-3, 8.5334e-3),
    8: (1.4176e-2, 5.3349e-2, 5.8506e-4, 1.9210e-3),
    16: (3.3613e-3, 1.1358e-2, 1.4098e-4, 4.2128e-4),
    32: (7.9670e-4, 2.5255e-3, 3.3935e-5, 1.0591e-4),
}
IN_SPACE = {
    4: (2.1087e-3, 1.4830e-3, 1.1265e-4, 7.1432e-5),
    8: (5.1784e-4, 3.6288e-4, 1.7261e-5, 8.7786e-6),
    16: (1.2705e-4, 8.9120e-5, 2.5160e-6, 1.0913e-6),
    32: (3.1533e-5, 2.2140e-5, 3.3153e-7, 1.3623e-7),
    64: (7.8666e-6, 5.5243e-6, 4.2145e-8, 1.7024e-8),
}
MODELS: Models = {
    "none": ("No filter", {"model.filter": "none"}),
    "alpha": ("Leray-alpha", {"model.filter": "alpha"}),
    "adaptive-0": ("Adaptive, N = 0", {"model.order": 0}),
    "adaptive-1": ("Adaptive, N = 1", {"model.order": 1}),
}
SPAN = (1.0, 1.5)


def manufactured_errors(runner: Runner, name: str, cells: int, settings: Settings) -> list[float]:
    """The final L2 error and the (2,1) norm of the error, for u and then for T."""
    common = {"mesh.cells": f"{cells} {cells}", "model.alpha": 1 / cells, "output.fields_every": 0}
    history = read_history(runner.run(name, CASES / "manufactured.ini", {**common, **settings}))
    errors = []
    for field in "uT":
        squares = history["dt"][1:] * history[f"{field}_error_h1"][1:] ** 2
        errors += [history[f"{field}_error_l2"][-1], math.sqrt(squares.sum())]
    return errors


def error_table(
    header: Sequence[str], ours: dict[int, list[float]], theirs: Mapping[int, Sequence[float]]
) -> str:
    def cell(n: int, column: int) -> str:
        error = ours[n][column]
        rate = f"{math.log2(ours[n // 2][column] / error):.2f}" if n // 2 in ours else "-"
        return f"{error:.4e} ({rate}; {error / theirs[n][column]:.3f})"

    rows = [[f"1/{n}", *(cell(n, column) for column in range(4))] for n in ours]
    return "Error (rate; ratio to the paper's).\n\n" + table(header, rows)


def order_in_time(runner: Runner, velocity: str) -> str:
    common = {"time.end": 1, "model.heat_velocity": velocity, "solver.tolerance": 1e-9}
    ours = {
        n: manufactured_errors(runner, f"time-{velocity}-{n}", 128, {**common, "time.dt": 1 / n})
        for n in IN_TIME
    }
    return error_table(["dt", "u, L2", "u, (2,1)", "T, L2", "T, (2,1)"], ours, IN_TIME)


def time_table(runner: Runner) -> str:
    """Order in time, h = 1/128, with heat convected by the new velocity"""
    return order_in_time(runner, "new")


def time_table_as_printed(runner: Runner) -> str:
    """Order in time, h = 1/128, with heat convected by the extrapolated velocity"""
    return order_in_time(runner, "extrapolated")


def space_table(runner: Runner) -> str:
    """Order in space, (2,1) norms"""

    def norms(n: int, degree: int) -> list[float]:
        settings = {"elements.degree": degree}
        return manufactured_errors(runner, f"space-p{degree}-{n}", n, settings)[1::2]

    ours = {n: norms(n, 2) + norms(n, 3) for n in IN_SPACE}
    return error_table(["h", "u, P2", "T, P2", "u, P3", "T, P3"], ours, IN_SPACE)


def lock_exchange(runner: Runner, name: str, runs: Models, times: Sequence[float]) -> str:
    """Draws NAME.png, and gives the range of temperature and the heat of each run."""
    folders = {
        title: runner.run(f"{name}-{key}", CASES / "marsigli.ini", settings)
        for key, (title, settings) in runs.items()
    }
    panels = [
        [Panel(f"{title}, t = {time:g}", read_frame(folder, time)) for time in times]
        for title, folder in folders.items()
    ]
    columns = panels if len(panels) > 1 else [[panel] for panel in panels[0]]
    draw_panels(columns, runner.folder / f"{name}.png", span=SPAN, streamlines=False)
    draw_panels(columns, runner.folder / f"{name}-streamlines.png", span=SPAN)
    rows = []
    for title, folder in folders.items():
        history = read_history(folder)
        at = [np.abs(history["t"] - time).argmin() for time in times]
        spans = [f"{history['T_min'][k]:.2f} to {history['T_max'][k]:.2f}" for k in at]
        rows.append([title, *spans, f"{history['heat'][-1] / history['heat'][0] - 1:+.1%}"])
    return table(["Run", *(f"T at t = {time}" for time in times), "Change of heat"], rows)


def fine(runner: Runner) -> str:
    """Lock exchange on 240 x 70 cells"""
    settings = {
        "mesh.cells": "240 70",
        "model.filter": "none",
        "time.dt": 0.025,
        "output.fields_every": 80,
    }
    return lock_exchange(runner, "fine", {"none": ("240 x 70, no filter", settings)}, (2, 4, 6, 8))


def coarse(runner: Runner) -> str:
    """Lock exchange on 80 x 40 cells, alpha = 0.1"""
    defaults = {"model.alpha": "auto", "model.heat_convection": "conservative"}
    runs: Models = {**MODELS, "defaults": ("The library's defaults", defaults)}
    return lock_exchange(runner, "coarse", runs, (2, 4, 8))


if __name__ == "__main__":
    conduct(
        __doc__,
        {
            "time": time_table,
            "time-as-printed": time_table_as_printed,
            "space": space_table,
            "fine": fine,
            "coarse": coarse,
        },
    )
