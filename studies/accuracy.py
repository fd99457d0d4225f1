"""Shows what the filter does on meshes that are far too coarse, beyond `make validate`."""

import numpy as np

from results import read_frame, read_history  # first, for it finds the package
from leraybq.plot import Panel, draw_panels
from runs import CASES, STUDIES, Models, Runner, Settings, conduct, table

MODELS: Models = {
    "none": ("No filter", {"model.filter": "none"}),
    "alpha": ("Leray-alpha", {"model.filter": "alpha"}),
    "defaults": ("Defaults", {}),
}

# The mean kinetic energy of the 512^3 spectral solution, at each time.
TAYLOR_GREEN = {5: 0.11844, 8: 0.09829, 10: 0.07448, 19.99: 0.02157}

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


def taylor_green(runner: Runner) -> str:
    """Errors of the Taylor-Green vortex's energy"""
    rows = []
    for cells in 12, 24:
        size = f"{cells} {cells} {cells}"
        mesh: Settings = {"mesh.cells": size, "time.dt": 0.6 / cells, "solver.tolerance": 1e-3}
        for key in "none", "defaults":
            title, model = MODELS[key]
            settings = dict(mesh, **model)
            history = read_history(
                runner.run(f"vortex-{cells}-{key}", CASES / "taylor_green.ini", settings)
            )
            energies = np.interp(list(TAYLOR_GREEN), history["t"], history["kinetic_energy"])
            errors = energies / np.pi**3 / list(TAYLOR_GREEN.values()) - 1
            rows.append([f"{cells}^3", title, *(f"{error:+.1%}" for error in errors)])
    return table(["Cells", "Model", *(f"t = {time:.0f}" for time in TAYLOR_GREEN)], rows)


def taylor_hood(runner: Runner) -> str:
    """Errors of a vortex, with the stepper standing in for a Taylor-Hood code"""
    filtered, wind = {"model.filter": "adaptive"}, {"model.heat_convection": "conservative"}
    remedies: dict[str, Settings] = {
        "Plain": {},
        "Filter": filtered,
        "Wind": wind,
        "Filter and wind": {**filtered, **wind},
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
    parts = lock_exchange, taylor_green, taylor_hood
    conduct(__doc__, {part.__name__.replace("_", "-"): part for part in parts})
