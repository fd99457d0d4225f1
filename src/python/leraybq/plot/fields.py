"""Fields in colour, with streamlines."""

import math
from typing import Iterator, Optional, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.image import AxesImage
from numpy.lib.stride_tricks import sliding_window_view
from PIL import Image

from .._arrays import Array
from .._handle import FilePath
from ..results import Slice
from .colours import ON_WALLS, Colours, Span, colours_for, is_constant, shown
from .page import Page, Panel, columns_for, literal

INK, OUTSIDE = "#303030", "#e4e4e4"
LINES_PER_INCH = 7


def extent_of(cut: Slice) -> tuple[float, float, float, float]:
    dx, dy = (cut.x[1] - cut.x[0]) / 2, (cut.y[1] - cut.y[0]) / 2
    return cut.x[0] - dx, cut.x[-1] + dx, cut.y[0] - dy, cut.y[-1] + dy


def widen(values: Array, pixels: int) -> Array:
    """Gives each pixel the value of largest magnitude within that distance, passing over NaN."""
    for axis in 0, 1:
        padded = np.pad(values, [(pixels, pixels) if k == axis else (0, 0) for k in (0, 1)], "edge")
        near = sliding_window_view(padded, 2 * pixels + 1, axis)
        largest = np.nan_to_num(np.abs(near), nan=-1).argmax(axis=-1)
        values = np.take_along_axis(near, largest[..., None], -1)[..., 0]
    return values


def draw_walls(axes: Axes, cut: Slice, outside: Array) -> None:
    """Covers what lies outside the mesh, with an outline that is smoothed over the pixels."""
    blurred = sliding_window_view(np.pad(outside, 1, "edge"), (3, 3)).mean(axis=(2, 3))
    if blurred.min() < 0.5 < blurred.max():
        axes.contourf(cut.x, cut.y, blurred, [0.5, 2], colors=OUTSIDE)
        axes.contour(cut.x, cut.y, blurred, [0.5], colors=INK, linewidths=1)


def draw_colours(axes: Axes, cut: Slice, name: str, colours: Colours) -> AxesImage:
    values = shown(name, cut.fields)
    outside = np.isnan(values)
    if ON_WALLS.search(name):  # it would be a hairline
        values = widen(values, 8)
    if outside.any():  # the colours must reach under the outline
        values = np.where(outside, widen(values, 2), values)
        axes.set_facecolor(OUTSIDE)
        draw_walls(axes, cut, outside.astype(float))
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
    bar.set_label(literal(colours.label), size=10)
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
