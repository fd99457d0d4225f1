"""Measures the models on coarse meshes, against converged runs and published values."""

import subprocess
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np

from plot import draw
from results import Array, Frame, read_frame, read_history
from runs import CASES, STUDIES, Models, Runner, Settings, conduct, table

LOW, HIGH, MIDDLE = 1.0, 1.5, 1.25
TIMES = (2, 4)

MAIN: Models = {
    "none": ("No filter", {"model.filter": "none"}),
    "alpha": ("Leray-alpha", {"model.filter": "alpha"}),
    "defaults": ("Defaults", {"model.filter": "adaptive"}),
}
VARIANTS: Models = {
    "unlimited": ("`limiter = off`", {"model.limiter": "off"}),
    "limited": ("No filter, `limiter = on`", {"model.filter": "none", "model.limiter": "on"}),
    "alpha-limited": (
        "Leray-alpha, `limiter = on`",
        {"model.filter": "alpha", "model.limiter": "on"},
    ),
    "order-1": ("`order = 1`", {"model.order": 1}),
    "wide": ("`relative_alpha = 2`", {"model.relative_alpha": 2}),
    "grad-div": ("`grad_div = 0.01`", {"elements.grad_div": 0.01}),
    "short-step": (
        "No filter, dt = 0.005",
        {"model.filter": "none", "time.dt": 0.005, "output.fields_every": 400},
    ),
    "scott-vogelius": (  # as many cells, once they are split
        "No filter, Scott-Vogelius on 46 x 23",
        {"model.filter": "none", "elements.pair": "scott-vogelius", "mesh.cells": "46 23"},
    ),
}

# Cells along x and y, and steps in a unit of time. The first is the reference; each other run is
# compared with the finer one that differs from it in the mesh alone or in the step alone.
FINE = {
    1000: ((192, 30, 200), (128, 20, 200), (128, 20, 100)),
    2236: ((192, 30, 250), (160, 24, 250), (160, 24, 160)),
    5000: ((240, 32, 250), (192, 26, 250), (240, 32, 125)),
}


@dataclass(frozen=True)
class Outcome:
    frames: dict[int, Frame]
    history: dict[str, Array]

    def energy(self, time: float) -> float:
        return float(np.interp(time, self.history["t"], self.history["kinetic_energy"]))

    def overshoot(self) -> float:
        """At the nodes, from t = 1 on, as a share of the range."""
        late = self.history["t"] >= 1
        outside = np.maximum(LOW - self.history["T_min"], self.history["T_max"] - HIGH)
        return max(0.0, outside[late].max() / (HIGH - LOW))

    def front(self, time: int) -> float:
        """How far the cold fluid has come from the lock."""
        frame = self.frames[time]
        coldest = frame.temperature.min(axis=0)
        last = np.flatnonzero(coldest < MIDDLE)[-1]
        return float(np.interp(MIDDLE, coldest[last : last + 2], frame.x[last : last + 2])) - 4


@cache
def outcome_of(folder: Path) -> Outcome:
    return Outcome({time: read_frame(folder, time) for time in TIMES}, read_history(folder))


def lock_exchange(runner: Runner, reynolds: int, name: str, settings: Settings) -> Outcome:
    settings = {"physics.Re": reynolds, **settings}
    return outcome_of(runner.run(f"re{reynolds}-{name}", STUDIES / "lock_exchange.ini", settings))


def fine_run(runner: Runner, reynolds: int, level: int = 0) -> Outcome:
    nx, ny, rate = FINE[reynolds][level]
    settings = {
        "mesh.cells": f"{nx} {ny}",
        "mesh.grading": "1 1.5",
        "elements.degree": 3,
        "model.filter": "none",
        "time.dt": 1 / rate,
        "output.fields_every": 2 * rate,
        "solver.tolerance": 1e-4,
    }
    return lock_exchange(runner, reynolds, f"fine-{nx}x{ny}-{rate}", settings)


ERROR_HEADER = ["T, %", "u, %", "Energy, %", "Front, %", "Overshoot, %"]


def errors(run: Outcome, reference: Outcome) -> list[str]:
    """Each at t = 2 / t = 4. The error of T is relative to the norm of T - 1.25."""

    def distance(values: Array, expected: Array) -> float:
        return float(np.linalg.norm(values - expected) / np.linalg.norm(expected))

    def at(time: int) -> list[str]:
        ours, theirs = run.frames[time], reference.frames[time]
        return [
            f"{100 * distance(ours.temperature - MIDDLE, theirs.temperature - MIDDLE):.2f}",
            f"{100 * distance(ours.velocity, theirs.velocity):.2f}",
            f"{100 * (run.energy(time) / reference.energy(time) - 1):+.2f}",
            f"{100 * (run.front(time) / reference.front(time) - 1):+.2f}",
        ]

    return [*map(" / ".join, zip(*map(at, TIMES))), f"{100 * run.overshoot():.1f}"]


def references(runner: Runner) -> str:
    """The reference runs, and the differences between them"""
    rows, notes = [], []
    for reynolds, levels in FINE.items():
        runs = [fine_run(runner, reynolds, level) for level in range(3)]
        names = [f"{nx} x {ny}, dt = 1/{rate}" for nx, ny, rate in levels]
        for k, finer in (1, 0), (2, int(levels[2][:2] == levels[1][:2])):
            rows.append([str(reynolds), names[k], names[finer], *errors(runs[k], runs[finer])])
        figures = [f"energy {runs[0].energy(t):.5f}, front {runs[0].front(t):.4f}" for t in TIMES]
        notes.append(f"Re = {reynolds}: {' / '.join(figures)}; overshoot {runs[0].overshoot():.1%}")
    return "\n\n".join([table(["Re", "Run", "Against", *ERROR_HEADER], rows), *notes])


def compare(runner: Runner, reynolds: int) -> str:
    reference = fine_run(runner, reynolds)
    models = {**MAIN, **VARIANTS}.items()
    runs = {title: lock_exchange(runner, reynolds, key, s) for key, (title, s) in models}
    shown = {f"{title}, 80 x 40 cells": runs[title] for title, _ in MAIN.values()}
    shown[f"Reference, Re = {reynolds}"] = reference
    panels = [[(title, run.frames[4])] for title, run in shown.items()]
    draw(panels, runner.folder / f"re{reynolds}.png", (LOW, HIGH), (1, 7), streamlines=False)
    rows = [[title, *errors(run, reference)] for title, run in runs.items()]
    return table(["Model", *ERROR_HEADER], rows)


def nearly_resolved(runner: Runner) -> str:
    """Lock exchange on 80 x 40 cells at Re = 1000"""
    return compare(runner, 1000)


def under_resolved(runner: Runner) -> str:
    """Lock exchange on 80 x 40 cells at Re = 2236"""
    return compare(runner, 2236)


def far_from_resolved(runner: Runner) -> str:
    """Lock exchange on 80 x 40 cells at Re = 5000"""
    return compare(runner, 5000)


def cylinder(runner: Runner) -> str:
    """Cylinder 2D-3 on coarse quadratic cells"""
    case = CASES / "cylinder_unsteady.ini"
    rows = [["John 2004", "", "2.9509", "3.936", "0.4780", "5.693"]]
    for scale in (1.5, 2.5):
        mesh = (runner.folder / f"cylinder-{scale}.msh").resolve()
        gmsh = ["gmsh", "-2", str(CASES / "cylinder.geo"), "-clscale", str(scale), "-o", str(mesh)]
        subprocess.run(gmsh, check=True, stdout=subprocess.DEVNULL)
        for key, (title, model) in MAIN.items():
            settings = {"mesh.file": mesh, "elements.degree": 2, **model}
            folder = runner.run(f"cylinder-{scale}-{key}", case, settings)
            history, row = read_history(folder), [title, str(scale)]
            for force in history["force_x_cylinder"], history["force_y_cylinder"]:
                row += [f"{20 * force.max():.4f}", f"{history['t'][force.argmax()]:.3f}"]
            rows.append(row)
    return table(["Model", "Coarsening", "Largest drag", "at t", "Largest lift", "at t"], rows)


def tall_cavity(runner: Runner) -> str:
    """The oscillation in the 8:1 cavity, over the last 35 units of time"""
    rows = [["Christon, Gresho and Sutton 2002", "3.4115", "0.04274"]]
    for key in ("defaults", "none"):
        title, model = MAIN[key]
        settings: Settings = {"time.end": 240, "solver.tolerance": 1e-4, **model}
        history = read_history(runner.run(f"tall-{key}", CASES / "tall_cavity.ini", settings))
        late = history["t"] >= history["t"][-1] - 35
        times, probe = history["t"][late], history["temperature_corner"][late]
        rises = times[1:][np.diff(np.sign(probe - probe.mean())) > 0]
        rows.append([title, f"{np.diff(rises).mean():.3f}", f"{np.ptp(probe):.4f}"])
    return table(["Model", "Period", "Peak to valley of T at the probe"], rows)


if __name__ == "__main__":
    conduct(
        __doc__,
        {
            "references": references,
            "re1000": nearly_resolved,
            "re2236": under_resolved,
            "re5000": far_from_resolved,
            "cylinder": cylinder,
            "tall-cavity": tall_cavity,
        },
    )
