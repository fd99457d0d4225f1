"""The command line: python3 -m leraybq plot DIR."""

import argparse
import math
import sys
from pathlib import Path
from typing import Optional, Sequence

from . import __version__
from .errors import Error
from .results import Plane

ABOUT = """Draws a run into DIR: history.png, fields.png with all fields at the last time, and one
field at several times, such as temperature.png. Several runs are drawn side by side."""


def number(text: str) -> float:
    if not math.isfinite(value := float(text)):
        raise ValueError(text)
    return value


def plane(text: str) -> Plane:
    axis, _, position = text.partition("=")
    if axis.strip() not in ("x", "y", "z"):
        raise argparse.ArgumentTypeError(f"'{text}' is not like z or z=0.25")
    return Plane(axis.strip(), number(position) if position else None)


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="python3 -m leraybq")
    parser.add_argument("--version", action="version", version=__version__)
    commands = parser.add_subparsers(dest="command", required=True)
    add = commands.add_parser("plot", help="draw a run", description=ABOUT).add_argument
    add("runs", type=Path, nargs="+", metavar="DIR", help="a result folder, or a PVD file")
    add("--field", action="append", default=[], help="one to follow in time, such as velocity_x")
    add("--times", type=number, nargs="+", default=[], metavar="T", help="the nearest are taken")
    add("--range", type=number, nargs=2, metavar=("LOW", "HIGH"), help="of that field's colours")
    add("--window", type=number, nargs="+", default=[], metavar="X", help="left right [bottom top]")
    add("--slice", type=plane, default=Plane(), help="in 3D, as in z=0.25; by default y, half way")
    add("--no-streamlines", action="store_true")
    add("--animate", action="store_true", help="also write a GIF file of that field")
    add("--output", type=Path, metavar="FOLDER", help="for the pictures, in place of DIR")
    return parser


def main(words: Optional[Sequence[str]] = None) -> None:
    parser = make_parser()
    given = parser.parse_args(words)
    if given.range and given.range[0] >= given.range[1]:
        parser.error("--range must go from low to high")
    try:
        from .plot.runs import Request, draw_runs
    except ModuleNotFoundError as error:
        sys.exit(f"leraybq plot needs Matplotlib (python3-matplotlib on Debian): {error}")
    request = Request(
        runs=given.runs,
        output=given.output,
        fields=given.field,
        times=given.times,
        span=(given.range[0], given.range[1]) if given.range else None,
        window=given.window,
        plane=given.slice,
        streamlines=not given.no_streamlines,
        animate=given.animate,
    )
    try:
        for path in draw_runs(request):
            print(path, flush=True)
    except (Error, OSError) as error:
        sys.exit(f"leraybq plot: {error}")


if __name__ == "__main__":
    main()
