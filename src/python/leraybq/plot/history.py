"""The columns of history.csv against time, with those of one kind in one panel."""

import math
import re
from typing import Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .._arrays import Array
from .._handle import FilePath
from .page import DPI, literal

UNDRAWN = ("step", "t", "seconds")
OF_A_STEP = ("dt", "cfl")  # they mean nothing at step 0
COLUMNS = 3
FLAT = 1e-6  # a curve that varies by less than this share is drawn as the constant that it is
# For each kind of column: its pattern, and the title of its panel. The last group names the curve.
KINDS = [
    (r"(\w+)_(min|max)", r"\1 range"),
    (r"(\w+_error_(?:l2|h1))", "error"),
    (r"(velocity_[xyz]|pressure|temperature)_(.+)", r"\1 at probes"),
    (r"(force_[xyz]|torque(?:_[xyz])?|flow_rate|\w+?_flux)_(.+)", r"\1"),
]


def panels_of(history: Mapping[str, Array]) -> dict[str, dict[str, Array]]:
    """The curves under each title. Panels that would hold only zeros are left out."""
    panels: dict[str, dict[str, Array]] = {}
    for name, values in history.items():
        title, label = name, ""
        for pattern, template in KINDS:
            if match := re.fullmatch(pattern, name):
                title, label = match.expand(template), match.groups()[-1]
                break
        if name in OF_A_STEP and "step" in history:
            values = np.where(history["step"] == 0, np.nan, values)
        if name not in UNDRAWN:
            panels.setdefault(title, {})[label] = values
    telling = {k: v for k, v in panels.items() if np.nan_to_num(list(v.values())).any()}
    return telling or panels


def set_range(axes: Axes, curves: Array) -> None:
    """An impulsive start gives loads that would flatten all that follows, so it may run off."""
    whole, later = curves[np.isfinite(curves)], curves[:, curves.shape[1] // 25 :]
    later = later[np.isfinite(later)]
    if not later.size or not whole.any():
        return
    size = np.abs(whole).max()
    if np.ptp(whole) < FLAT * size:
        axes.set_ylim(whole[0] - 0.05 * size, whole[0] + 0.05 * size)
    elif size > 10 * np.abs(later).max() > 0:
        margin = 0.3 * max(np.ptp(later), np.abs(later).max())
        axes.set_ylim(max(later.min() - margin, whole.min() - margin / 6), later.max() + margin)


def draw_history(history: Mapping[str, Array], path: FilePath) -> None:
    """`history` is as from read_history."""
    panels, time = panels_of(history), history["t"]
    rows = max(1, math.ceil(len(panels) / COLUMNS))
    figure = Figure(figsize=(4 * COLUMNS, 2.3 * rows + 0.3), dpi=DPI, layout="constrained")
    for index, (title, curves) in enumerate(panels.items()):
        axes = figure.add_subplot(rows, COLUMNS, index + 1, sharex=next(iter(figure.axes), None))
        marker = "." if len(time) < 30 else ""
        lines = [axes.plot(time, values, lw=1.3, marker=marker)[0] for values in curves.values()]
        table = np.array(list(curves.values()))
        if title == "error" and (table > 0).any():
            axes.set_yscale("log", nonpositive="mask")
        else:
            axes.ticklabel_format(scilimits=(-3, 5), useOffset=False)
            set_range(axes, table)
        if any(curves):
            axes.legend(lines, list(map(literal, curves)), fontsize=8, edgecolor="none")
        axes.set_title(literal(title), size=10)
        axes.set_xlabel("t" * (index + COLUMNS >= len(panels)), size=9)
        axes.tick_params(labelsize=8)
        axes.grid(color="#e8e8e8")
        axes.spines[["top", "right"]].set_visible(False)
        for axis in axes.xaxis, axes.yaxis:
            axis.get_offset_text().set_size(8)
    figure.savefig(path)
