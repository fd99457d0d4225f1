"""Runs and draws the flows of docs/gallery.md, and tells how long each took."""

import shutil
import subprocess
from dataclasses import dataclass, field
from typing import Callable, Optional

from results import read_frame, read_history  # first, for it finds the package
from leraybq.plot import Panel, draw_panels
from leraybq.results import Plane
from runs import CASES, Runner, Settings, conduct


@dataclass(frozen=True)
class Picture:
    case: str
    quantity: str
    times: list[list[float]]  # of each row of panels
    settings: Settings = field(default_factory=dict)
    geometry: Optional[str] = None
    window: tuple[float, ...] = ()
    plane: Plane = Plane()
    ceiling: Optional[float] = None  # for a peak that would take up all the colours
    streamlines: bool = True


PICTURES = [
    Picture("lock_exchange", "temperature", [[2], [4]], {"output.fields_interval": 2}),
    Picture("plume", "temperature", [[10, 20, 30]], geometry="plume", window=(-0.7, 0.7),
            ceiling=293.5, streamlines=False),
    Picture("salt_fingers", "salt", [[140, 180]], streamlines=False),
    Picture("heat_sink", "temperature", [[1000]], geometry="heat_sink"),
    Picture("cylinder_unsteady", "vorticity", [[6]],
            {"output.fields": "vorticity", "output.fields_interval": 6}, "cylinder",
            streamlines=False),
    Picture("blankenbach", "temperature", [[0.35]]),
    Picture("taylor_green", "vorticity", [[5, 10]],
            {"output.fields": "vorticity", "output.fields_interval": 5, "mesh.cells": "24 24 24",
             "time.dt": 0.025, "time.end": 10, "solver.tolerance": 1e-3},
            plane=Plane("y", 0.5), streamlines=False),
]


def part_for(picture: Picture) -> Callable[[Runner], str]:
    def draw(runner: Runner) -> str:
        case = runner.folder / f"{picture.case}.ini"
        shutil.copy(CASES / case.name, case)
        if picture.geometry:
            geometry = shutil.copy(CASES / f"{picture.geometry}.geo", runner.folder)
            subprocess.run(["gmsh", "-2", geometry], check=True, stdout=subprocess.DEVNULL)
        folder = runner.run(picture.case, case, picture.settings)

        def panel(time: float) -> Panel:
            cut = read_frame(folder, time, plane=picture.plane, window=picture.window)
            if picture.ceiling:
                values = cut.fields[picture.quantity]
                values[values > picture.ceiling] = picture.ceiling
            return Panel(f"t = {cut.time:.3g}", cut)

        panels = [[panel(time) for time in row] for row in picture.times]
        path = runner.folder / f"{picture.case}.png"
        draw_panels(panels, path, picture.quantity, streamlines=picture.streamlines)
        return f"{path}, after {read_history(folder)['seconds'].sum():.0f} s of steps"

    draw.__doc__ = picture.case
    return draw


if __name__ == "__main__":
    conduct(__doc__, {picture.case: part_for(picture) for picture in PICTURES})
