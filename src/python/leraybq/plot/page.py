"""Where panels, labels and colour bars go."""

import math
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colorbar import Colorbar
from matplotlib.figure import Figure
from matplotlib.image import AxesImage
from matplotlib.ticker import MaxNLocator, ScalarFormatter

from ..results import Slice
from .colours import Colours

DPI = 120
# In inches: the page's width, a square panel's greatest height, and the room for labels.
WIDEST, TALLEST = 11.0, 4.2
LEFT, BELOW, ABOVE, BAR, HEADING = 0.85, 0.5, 0.32, 1.05, 0.25


def literal(text: str) -> str:
    """Matplotlib would take what stands between dollar signs for a formula."""
    return text.replace("$", r"\$")


class Panel(NamedTuple):
    title: str
    slice: Slice


def columns_for(cut: Slice, count: int) -> int:
    """So many that the page is filled evenly, and is rather wider than high."""
    most = min(count, max(1, round(math.sqrt(1.3 * count * len(cut.y) / len(cut.x)))))
    return math.ceil(count / math.ceil(count / most))


def heading_of(cut: Slice) -> list[str]:
    notes = [f"slice at {cut.plane.axis} = {cut.plane.position:.4g}"] if cut.plane else []
    stretch = (cut.x[1] - cut.x[0]) / (cut.y[1] - cut.y[0])
    if not 0.9 < stretch < 1.1:
        axis = "xyz"[cut.axes[int(stretch > 1)]]
        notes.append(f"{axis} stretched {max(stretch, 1 / stretch):.3g} times")
    return notes


class Page:
    """A grid of panels in the shape of a slice. It is laid out by hand: Matplotlib's own layouts
    leave gaps around axes of a fixed shape, and shift between the frames of an animation."""

    def __init__(self, cut: Slice, rows: int, columns: int, bars: bool, heading: list[str]) -> None:
        aspect, notes = len(cut.y) / len(cut.x), heading + heading_of(cut)
        self.width = min(max(WIDEST / columns, 2.0), min(8, TALLEST * max(1, aspect**0.5)) / aspect)
        self.height, self.rows = self.width * aspect, rows
        self.pitch = max(self.width + (BAR if bars else 0.3), 1.2), self.height + ABOVE
        size = (
            LEFT + columns * self.pitch[0] + (0 if bars else BAR - 0.2),
            BELOW + rows * self.pitch[1] + (HEADING if notes else 0.05),
        )
        self.figure = Figure(figsize=size, dpi=DPI)
        self.figure.text(LEFT / size[0], 1 - 0.08 / size[1], ", ".join(notes), va="top", size=10)

    def add_axes(self, *inches: float) -> Axes:
        axes = self.figure.add_axes(np.array(inches) / np.tile(self.figure.get_size_inches(), 2))
        axes.tick_params(labelsize=8, length=2)
        for axis in axes.xaxis, axes.yaxis:
            axis.get_offset_text().set_size(8)
        return axes

    def corner(self, row: int, column: int) -> tuple[float, float]:
        return LEFT + column * self.pitch[0], BELOW + (self.rows - 1 - row) * self.pitch[1]

    def add_panel(self, row: int, column: int, panel: Panel, is_lowest: bool) -> Axes:
        axes = self.add_axes(*self.corner(row, column), self.width, self.height)
        axes.set_title(literal(panel.title), size=10, pad=4, loc="left")
        labelled = is_lowest, column == 0
        sides = zip((axes.xaxis, axes.yaxis), (self.width, self.height), panel.slice.axes, labelled)
        for axis, inches, number, has_labels in sides:
            axis.set_major_locator(MaxNLocator(max(2, round(1.2 * inches)), steps=[1, 2, 5, 10]))
            axis.set_major_formatter(lambda value, _, keep=has_labels: f"{value:.7g}" * keep)
            axis.set_label_text("xyz"[number] * has_labels, size=9)
        return axes

    def add_bar(
        self, image: AxesImage, colours: Colours, row: int, column: int, rows: int
    ) -> Colorbar:
        """Beside `rows` panels, of which the lowest is given."""
        left, bottom = self.corner(row, column)
        height = rows * self.pitch[1] - ABOVE
        length = min(height, 4.5)
        axes = self.add_axes(left + self.width + 0.1, bottom + (height - length) / 2, 0.13, length)
        numbers = ScalarFormatter(useOffset=colours.high - colours.low < 1e-4 * abs(colours.high))
        numbers.set_powerlimits((-3, 5))
        ticks = MaxNLocator(min(7, round(2 + 1.5 * length)), steps=[1, 2, 2.5, 5, 10])
        bar = self.figure.colorbar(image, axes, extend=colours.extend, ticks=ticks, format=numbers)
        axes.yaxis.set_offset_position("left")
        return bar
