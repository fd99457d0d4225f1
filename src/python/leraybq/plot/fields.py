"""Fields in colour, with streamlines."""

import math
from typing import Any, Iterator, NamedTuple, Optional, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.image import AxesImage
from matplotlib.ticker import MaxNLocator, ScalarFormatter
from PIL import Image

from .._arrays import Array
from .._handle import FilePath
from ..results.slices import Slice
from .colours import Colours, Span, colours_for, is_constant, shown

DPI = 120
INK = "#303030"
# In inches: the page's width, a panel's greatest height, and the room for labels.
WIDEST, TALLEST = 11.0, 4.2
LEFT, BELOW, ABOVE, BAR, HEADING = 0.75, 0.5, 0.32, 1.05, 0.25
LINES_PER_INCH = 7


class Panel(NamedTuple):
    title: str
    slice: Slice


def extent_of(cut: Slice) -> tuple[float, float, float, float]:
    dx, dy = (cut.x[1] - cut.x[0]) / 2, (cut.y[1] - cut.y[0]) / 2
    return cut.x[0] - dx, cut.x[-1] + dx, cut.y[0] - dy, cut.y[-1] + dy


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
        self.width = min(max(WIDEST / columns, 2.0), TALLEST / aspect)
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
        axes.tick_params(labelsize=8, length=2, color=INK)
        for axis in axes.xaxis, axes.yaxis:
            axis.get_offset_text().set_size(8)
        return axes

    def corner(self, row: int, column: int) -> tuple[float, float]:
        return LEFT + column * self.pitch[0], BELOW + (self.rows - 1 - row) * self.pitch[1]

    def add_panel(self, row: int, column: int, panel: Panel, is_lowest: bool) -> Axes:
        axes = self.add_axes(*self.corner(row, column), self.width, self.height)
        axes.set_title(panel.title.replace("$", r"\$"), size=10, pad=4, loc="left")
        labelled = is_lowest, column == 0
        sides = zip((axes.xaxis, axes.yaxis), (self.width, self.height), panel.slice.axes, labelled)
        for axis, inches, number, has_labels in sides:
            axis.set_major_locator(MaxNLocator(max(2, round(1.2 * inches)), steps=[1, 2, 5, 10]))
            axis.set_major_formatter(lambda value, _, keep=has_labels: f"{value:.7g}" * keep)
            axis.set_label_text("xyz"[number] * has_labels, size=9)
        return axes

    def add_bar(self, image: AxesImage, colours: Colours, row: int, column: int, rows: int) -> Any:
        """Beside `rows` panels, of which the lowest is given."""
        left, bottom = self.corner(row, column)
        height = rows * self.pitch[1] - ABOVE
        length = min(height, 5)
        axes = self.add_axes(left + self.width + 0.1, bottom + (height - length) / 2, 0.13, length)
        numbers = ScalarFormatter(useOffset=colours.high - colours.low < 1e-4 * abs(colours.high))
        numbers.set_powerlimits((-3, 5))
        ticks = MaxNLocator(min(7, round(2 + 1.5 * length)), steps=[1, 2, 2.5, 5, 10])
        axes.yaxis.set_offset_position("left")
        return self.figure.colorbar(image, axes, extend=colours.extend, ticks=ticks, format=numbers)


def draw_walls(axes: Axes, cut: Slice, outside: Array) -> None:
    """The outline of holes and curved sides, smoothed over the pixels' steps."""
    padded = np.pad(outside, 1, mode="edge")
    blurred = np.lib.stride_tricks.sliding_window_view(padded, (3, 3)).mean(axis=(2, 3))
    if blurred.min() < 0.5 < blurred.max():
        axes.contour(cut.x, cut.y, blurred, [0.5], colors=INK, linewidths=1)


def draw_colours(axes: Axes, cut: Slice, name: str, colours: Colours) -> AxesImage:
    values = shown(name, cut.fields)
    axes.set_facecolor("#f0f0f0")
    draw_walls(axes, cut, np.isnan(values).astype(float))
    return axes.imshow(
        values,
        colours.map,
        vmin=colours.low,
        vmax=colours.high,
        extent=extent_of(cut),
        origin="lower",
        aspect="auto",
        interpolation="bilinear",
    )


def top_speed(cuts: Sequence[Slice]) -> float:
    speeds = (shown("velocity", cut.fields) for cut in cuts if "velocity" in cut.fields)
    return max((float(np.nanmax(speed)) for speed in speeds), default=0)


def draw_streamlines(axes: Axes, cut: Slice, fastest: float, colours: Colours) -> None:
    """Their width tells the speed. They are traced in pixels, whatever the units are."""
    if not fastest or "velocity" not in cut.fields:
        return
    u, v = np.moveaxis(np.ma.masked_invalid(cut.velocity / fastest), -1, 0)
    speed = np.hypot(u, v).filled(0)
    if speed.max() < 1e-6:
        return
    stretch = (cut.x[1] - cut.x[0]) / (cut.y[1] - cut.y[0])
    lines = axes.inset_axes([0, 0, 1, 1])
    lines.set_axis_off()
    inches = axes.get_position().size * axes.figure.get_size_inches()
    is_dark = sum(colours.map(0.0)[:3]) < 1 and sum(colours.map(0.5)[:3]) < 2
    lines.streamplot(
        np.arange(len(cut.x)),
        np.arange(len(cut.y)),
        np.ma.masked_where(speed < 1e-6, u),
        v * stretch,
        density=tuple(np.maximum(LINES_PER_INCH * inches, 14) / 30),
        linewidth=0.15 + 0.75 * np.sqrt(speed),
        color="white" if is_dark else INK,
        arrowsize=0.55,
        minlength=0.4 / inches.max(),
    )
    lines.set(xlim=(-0.5, len(cut.x) - 0.5), ylim=(-0.5, len(cut.y) - 0.5))


def compose(
    rows: Sequence[Sequence[Panel]], name: str, colours: Colours, fastest: float
) -> Figure:
    page = Page(rows[0][0].slice, len(rows), len(rows[0]), False, [])
    for r, row in enumerate(rows):
        for c, panel in enumerate(row):
            axes = page.add_panel(r, c, panel, r + 1 == len(rows) or c >= len(rows[r + 1]))
            image = draw_colours(axes, panel.slice, name, colours)
            draw_streamlines(axes, panel.slice, fastest, colours)
    bar = page.add_bar(image, colours, len(rows) - 1, len(rows[0]) - 1, len(rows))
    bar.set_label(colours.label.replace("$", r"\$"), size=10)
    return page.figure


def draw_panels(
    rows: Sequence[Sequence[Panel]],
    path: FilePath,
    name: str = "temperature",
    span: Optional[Span] = None,
    streamlines: bool = True,
) -> None:
    """One field in each panel, on one scale. Values well outside a given `span` stand out."""
    cuts = [panel.slice for row in rows for panel in row]
    colours = colours_for(name, [cut.fields for cut in cuts], span)
    compose(rows, name, colours, top_speed(cuts) if streamlines else 0).savefig(path)


def draw_fields(cut: Slice, path: FilePath, streamlines: bool = True) -> None:
    """All the fields of one level, less those that are constant. The velocity has streamlines."""
    varying = [name for name in cut.fields if not is_constant(shown(name, cut.fields))]
    names = varying or list(cut.fields)
    columns = columns_for(cut, len(names))
    page = Page(cut, math.ceil(len(names) / columns), columns, True, [f"t = {cut.time:.6g}"])
    for index, name in enumerate(names):
        row, column = divmod(index, columns)
        colours = colours_for(name, [cut.fields], None)
        axes = page.add_panel(row, column, Panel(colours.label, cut), index + columns >= len(names))
        page.add_bar(draw_colours(axes, cut, name, colours), colours, row, column, 1)
        if streamlines and name == "velocity":
            draw_streamlines(axes, cut, top_speed([cut]), colours)
    page.figure.savefig(path)


def draw_animation(
    frames: Sequence[Sequence[Panel]], path: FilePath, name: str, span: Optional[Span] = None
) -> None:
    """A GIF file, with each frame's panels one above the other. Streamlines would flicker."""
    colours = colours_for(name, [panel.slice.fields for each in frames for panel in each], span)

    def pictures() -> Iterator[Image.Image]:
        for panels in frames:
            canvas = FigureCanvasAgg(compose([[panel] for panel in panels], name, colours, 0))
            canvas.draw()
            yield Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB").quantize()

    first, *rest = pictures()
    pause = int(np.clip(5000 / len(frames), 50, 500))  # in milliseconds
    first.save(path, "GIF", save_all=True, append_images=rest, duration=pause, loop=0)
