#!/usr/bin/python3
"""Draws the temperature and the streamlines of result folders: a column for each folder and a row
for each time. A 3D result is cut half way along y."""

import argparse
import sys
from pathlib import Path
from typing import Optional, Sequence

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.figure import Figure
from PIL import Image

from results import Frame, list_fields, read_frame

Panel = tuple[str, Frame]
Span = tuple[float, float]

BANDS = 33  # the ends of the range lie in the middle of a band
MARGIN = 0.05  # of the range; temperatures further outside it get a colour of their own
MOST_TIMES = 6
COLOURS = colormaps["coolwarm"].with_extremes(under="#00e5c0", over="#ffe100")


def draw_contours(axes: Axes, frame: Frame, span: Span) -> ScalarMappable:
    margin = MARGIN * (span[1] - span[0]) or 0.5
    levels = np.linspace(span[0] - margin, span[1] + margin, BANDS + 1)
    return axes.contourf(frame.x, frame.y, frame.temperature, levels, cmap=COLOURS, extend="both")


def draw_streamlines(axes: Axes, frame: Frame) -> None:
    u, v = np.moveaxis(np.ma.masked_invalid(frame.velocity), -1, 0)
    speed = np.hypot(u, v)
    if speed.max() > 0:
        slenderness = np.sqrt(np.ptp(frame.x) / np.ptp(frame.y))
        density = np.maximum([0.9 * slenderness, 0.9 / slenderness], 0.6)
        width = (0.7 * np.sqrt(speed / speed.max())).filled(0)
        axes.streamplot(
            frame.x, frame.y, u, v, tuple(density), linewidth=width, color="k", arrowstyle="-"
        )


def draw(
    rows: Sequence[Sequence[Panel]],
    path: Path,
    span: Optional[Span] = None,
    window: Optional[Span] = None,
    streamlines: bool = True,
) -> None:
    """`span` is the range of temperature, and `window` that of x."""
    frames = [frame for row in rows for _, frame in row]
    temperatures = np.concatenate([frame.temperature.ravel() for frame in frames])
    span = span or (np.nanmin(temperatures), np.nanmax(temperatures))
    aspect = float(np.ptp(frames[0].y) / np.ptp(window or frames[0].x))
    width = min(8, 12 / len(rows[0]), 3.5 / aspect)
    size = (width * len(rows[0]) + 1, (width * aspect + 0.3) * len(rows) + 0.1)
    figure = Figure(figsize=size, layout="constrained")
    grid = figure.subplots(len(rows), len(rows[0]), squeeze=False)
    for axes, (title, frame) in zip(grid.flat, (panel for row in rows for panel in row)):
        bands = draw_contours(axes, frame, span)
        if streamlines:
            draw_streamlines(axes, frame)
        axes.set(aspect="equal", xticks=[], yticks=[], xlim=window or frame.x[[0, -1]])
        axes.set(ylim=frame.y[[0, -1]])
        axes.set_title(f"{title}, t = {frame.time:g}", fontsize=10, pad=3)
    figure.colorbar(bands, ax=grid, label="T", ticks=np.linspace(*span, 6), aspect=30, pad=0.01)
    figure.savefig(path, dpi=100)
    if path.suffix == ".png":  # a palette makes the file a third of the size
        Image.open(path).convert("RGB").quantize(96, Image.Quantize.FASTOCTREE).save(path)


def written_times(folder: Path) -> list[float]:
    """Up to MOST_TIMES of them, evenly spread back from the last."""
    times = sorted(list_fields(folder))
    return times[:: -int(np.ceil(len(times) / MOST_TIMES) or 1)][::-1]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", type=Path, nargs="+", metavar="FOLDER")
    parser.add_argument("--times", type=float, nargs="+", help="the nearest written ones are taken")
    parser.add_argument("--range", type=float, nargs=2, help="of the temperature's colours")
    parser.add_argument("--window", type=float, nargs=2, help="the range of x")
    parser.add_argument("--no-streamlines", action="store_true")
    parser.add_argument("--output", type=Path, help="by default fields.png in the first folder")
    arguments = parser.parse_args()
    folders, output = arguments.folders, arguments.output or arguments.folders[0] / "fields.png"
    try:
        times = arguments.times or written_times(folders[0])
        rows = [[(f.resolve().name, read_frame(f, time)) for f in folders] for time in times]
        draw(rows, output, arguments.range, arguments.window, not arguments.no_streamlines)
    except (OSError, ValueError) as error:
        sys.exit(f"plot.py: {error}")
    print(output)


if __name__ == "__main__":
    main()
