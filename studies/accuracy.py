"""Shows what the models do on meshes that are far too coarse, beyond `make validate`."""

from dataclasses import replace

import numpy as np

from results import read_frame, read_history  # first, for it finds the package
from leraybq.plot import Panel, draw_panels
import turbulence
from runs import CASES, STUDIES, Models, Runner, Settings, conduct, table

MODELS: Models = {
    "none": ("No filter", {"model.filter": "none"}),
    "alpha": ("Leray-alpha", {"model.filter": "alpha"}),
    "defaults": ("Defaults", {}),
}

VORTEX_NORM = 0.292  # the L2 norm of the velocity in vortex.ini


def lock_exchange(runner: Runner) -> str:
    """Lock exchange on 80 x 40 cells at Re = 5000, at t = 4"""
    panels, rows = [], []
    for key, (title, model) in MODELS.items():
        settings: Settings = dict(model, **{"physics.Re": 5000, "output.fields_every": 400})
        folder = runner.run(f"lock-{key}", CASES / "lock_exchange.ini", settings)
        history = read_history(folder)
        overshoot = np.maximum(1 - history["T_min"], history["T_max"] - 1.5)[history["t"] >= 1]
        panels.append([Panel(title, read_frame(folder, 4, window=(1, 7)))])
        rows.append([title, f"{history['kinetic_energy'][-1]:.3f}", f"{overshoot.max() / 0.5:.0%}"])
    draw_panels(panels, runner.folder / "coarse-mesh.png", span=(1, 1.5), streamlines=False)
    return table(["Model", "Kinetic energy", "Overshoot of T"], rows)


def turbulent_flows(runner: Runner) -> str:
    """Errors in 3D turbulence, of the default model, of none and of Vreman's"""
    rows = []
    for experiment, meshes in turbulence.MESHES.items():
        setups = [replace(mesh, model=model) for mesh in meshes for model in turbulence.MODELS]
        outcomes = iter(turbulence.run_all(experiment, setups))
        for mesh in meshes:
            found = (next(outcomes).errors.items() for _ in turbulence.MODELS)
            cells = (", ".join(f"{error:+.0%}" for name, error in errors if "band" not in name)
                     for errors in found)
            rows.append([experiment.__name__, str(mesh), *cells])
    return table(["Flow", "Mesh", *turbulence.MODELS], rows)


def taylor_hood(runner: Runner) -> str:
    """Errors of a vortex, with the stepper standing in for a Taylor-Hood code"""
    filtered, wind = {"model.filter": "adaptive"}, {"model.heat_convection": "conservative"}
    remedies: dict[str, Settings] = {
        "Plain": {},
        "Filter": filtered,
        "Wind": wind,
        "Filter and wind": {**filtered, **wind},
        "Wind and dissipation": {**wind, "model.dissipation": "on"},
        "`grad_div = 0.1`": {"elements.grad_div": 0.1},
    }

    def error(cells: int, index: int, remedy: Settings) -> str:
        settings = dict(remedy, **{"mesh.cells": f"{cells} {cells}"})
        folder = runner.run(f"host-{cells}-{index}", STUDIES / "vortex.ini", settings)
        return f"{read_history(folder)['u_error_l2'][-1] / VORTEX_NORM:.2f}"

    rows = [[f"{n}^2", *(error(n, *pair) for pair in enumerate(remedies.values()))]
            for n in (16, 24)]
    return table(["Cells", *remedies], rows)


if __name__ == "__main__":
    parts = lock_exchange, turbulent_flows, taylor_hood
    conduct(__doc__, {part.__name__.replace("_", "-"): part for part in parts})
