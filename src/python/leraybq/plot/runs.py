"""Chooses what to draw of result folders, and names the files."""

import re
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator, Optional, Sequence

import numpy as np

from ..errors import FileError, FormatError
from ..results import Level, Plane, Slicer, list_levels, read_history, read_level
from .colours import Span, is_constant, source_of
from .fields import draw_animation, draw_fields, draw_panels
from .history import draw_history
from .page import Panel, columns_for

MOST_TIMES, MOST_FRAMES = 6, 100
PIXELS, FRAME_PIXELS = 250_000, 120_000
NO_SCALAR = re.compile("pressure|indicator|vorticity|q_crit|divergence|mean_|variance_|.*_flux")


@dataclass(frozen=True)
class Request:
    runs: Sequence[Path]
    output: Optional[Path]
    fields: Sequence[str]
    times: Sequence[float]
    span: Optional[Span]
    window: Sequence[float]
    plane: Plane
    streamlines: bool
    animate: bool


class Run:
    def __init__(self, path: Path, request: Request, pixels: int = PIXELS) -> None:
        self.files = list_levels(path)
        self.slicer = Slicer(pixels, request.plane, request.window)
        self.label = f"{path}, " if len(request.runs) > 1 else ""
        if not self.files:
            raise FileError(f"{path} has no field files")

    def level(self, time: float) -> Level:
        return read_level(self.files[min(self.files, key=lambda written: abs(written - time))])

    def panel(self, time: float, name: str, *others: str) -> Panel:
        level = self.level(time)
        cut = self.slicer(level, [source_of(name, level.fields), *others])
        return Panel(f"{self.label}t = {level.time:.6g}", cut)


def spread_out(times: Sequence[float], most: int) -> list[float]:
    """Evenly, from the first to the last."""
    picks = np.linspace(0, len(times) - 1, min(most, len(times)))
    return [times[round(pick)] for pick in picks]


def leading_field(level: Level) -> str:
    """The temperature, or else a further scalar, the velocity, or any field that varies."""
    scalars = [n for n in level.fields if level.fields[n].ndim == 1 and not NO_SCALAR.match(n)]
    names = [n for n in ("temperature", *scalars, "velocity", *level.fields) if n in level.fields]
    return next((name for name in names if not is_constant(level.fields[name])), names[0])


def file_stem(name: str) -> str:
    return "field_" * (name in ("fields", "history")) + re.sub(r"[^\w-]", "_", name)


def draw_evolution(runs: Sequence[Run], name: str, request: Request, path: Path) -> None:
    """One run's times fill the page. Several runs take a column each."""
    times = request.times or spread_out(list(runs[0].files), MOST_TIMES)
    rows = [[run.panel(time, name, "velocity") for run in runs] for time in times]
    if len(runs) == 1 or len(times) == 1:
        panels = [panel for row in rows for panel in row]
        columns = columns_for(panels[0].slice, len(panels))
        rows = [panels[first : first + columns] for first in range(0, len(panels), columns)]
    draw_panels(rows, path, name, request.span, request.streamlines)


def draw_levels(request: Request, folder: Path) -> Iterator[Path]:
    runs = [Run(path, request) for path in request.runs]
    last = runs[0].level(max(request.times or list(runs[0].files)))
    for name in request.fields:
        source_of(name, last.fields)
    if len(runs) == 1:
        draw_fields(runs[0].slicer(last), folder / "fields.png", request.streamlines)
        yield folder / "fields.png"
    for name in request.fields or [leading_field(last)]:
        path = folder / f"{file_stem(name)}{'-compared' * (len(runs) > 1)}.png"
        draw_evolution(runs, name, request, path)
        yield path
        if request.animate:
            small = [Run(each, request, FRAME_PIXELS) for each in request.runs]
            times = spread_out(list(runs[0].files), MOST_FRAMES)
            frames = [[run.panel(time, name) for run in small] for time in times]
            draw_animation(frames, path.with_suffix(".gif"), name, request.span)
            yield path.with_suffix(".gif")


def draw_runs(request: Request) -> Iterator[Path]:
    """Gives each file when it is written."""
    for path in request.runs:
        if not path.exists():
            raise FileError(f"{path} does not exist")
    first, is_alone = request.runs[0], len(request.runs) == 1
    home = first if first.is_dir() else first.parent
    has_history = is_alone and (home / "history.csv").exists()
    has_fields = not is_alone or bool(list_levels(first))
    if not has_history and not has_fields:
        raise FileError(f"{first} holds neither history.csv nor field files")
    folder = request.output or home
    folder.mkdir(parents=True, exist_ok=True)
    if has_history:
        if "t" not in (history := read_history(home)):
            raise FormatError(f"{home / 'history.csv'} has no column t")
        draw_history(history, folder / "history.png")
        yield folder / "history.png"
    if has_fields or request.fields or request.animate:
        yield from draw_levels(request, folder)
    else:
        print(f"{first} has no field files, so only its history is drawn.", file=sys.stderr)
