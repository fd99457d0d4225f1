"""What a field's name stands for in a picture, and the colours that suit it."""

import re
from dataclasses import dataclass
from typing import Mapping, Optional, Sequence

import numpy as np
from matplotlib import colormaps
from matplotlib.colors import Colormap

from .._arrays import Array
from ..errors import ArgumentError

Span = tuple[float, float]

MARGIN = 0.05  # of a given range; values further outside it get a colour of their own
ROUND_OFF = 1e-9
SIGNED = re.compile(r"(?!variance_).*(vorticity|q_criterion|divergence|_flux(_.*)?|_[xyz])")
ON_WALLS = re.compile(r"(wall_shear|_flux)(_|$)")
MAPS = dict(variance="magma", indicator="magma", temperature="coolwarm", pressure="YlGnBu_r")


def source_of(name: str, fields: Mapping[str, Array]) -> str:
    """The field that `name` is, or is a component of, as in velocity_x."""
    if name in fields:
        return name
    vector = fields.get(name[:-2], np.empty(()))
    if vector.ndim < 2 or name[-2:] not in ("_x", "_y", "_z")[: vector.shape[-1]]:
        raise ArgumentError(f"there is no field {name}, but only {', '.join(fields)}")
    return name[:-2]


def shown(name: str, fields: Mapping[str, Array]) -> Array:
    """From a slice's fields: a scalar, a vector's length, or one of its components."""
    values = fields[source_of(name, fields)]
    if name not in fields:
        return values[..., "xyz".index(name[-1])]
    return np.linalg.norm(values, axis=-1) if values.ndim == 3 else values


def is_constant(values: Array) -> bool:
    return bool(np.nanmax(values) - np.nanmin(values) <= ROUND_OFF * np.nanmax(np.abs(values)))


@dataclass(frozen=True)
class Colours:
    label: str
    map: Colormap
    low: float
    high: float
    extend: str = "neither"  # the ends beyond which there are values


def colours_for(
    name: str, pictures: Sequence[Mapping[str, Array]], span: Optional[Span]
) -> Colours:
    """One scale for a field in all the pictures."""
    is_length = name in pictures[0] and pictures[0][name].ndim == 3
    is_signed = bool(SIGNED.fullmatch(name)) and not is_length
    label = f"|{name}|" if is_length else name
    known = (kind for word, kind in MAPS.items() if word in name and not is_length)
    colours = colormaps["RdBu_r" if is_signed else next(known, "viridis")]
    if span:
        margin = MARGIN * (span[1] - span[0])
        colours = colours.with_extremes(under="#00e5c0", over="#ffe100")
        return Colours(label, colours, span[0] - margin, span[1] + margin, "both")
    values = np.concatenate([shown(name, fields).ravel() for fields in pictures])
    values = values[np.isfinite(values)]
    if is_constant(values):
        margin = 0.01 * abs(values[0]) or 1
        return Colours(label, colours, values[0] - margin, values[0] + margin)
    if is_signed:  # a derivative's peaks at walls would leave the rest white
        peak = np.abs(values).max()
        in_full = "velocity" in name or ON_WALLS.search(name)
        limit = peak if in_full else np.percentile(np.abs(values[values != 0]), 98)
        return Colours(label, colours, -limit, limit, "both" if limit < peak else "neither")
    return Colours(label, colours, 0 if is_length else values.min(), values.max())
