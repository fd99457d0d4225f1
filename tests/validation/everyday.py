"""Setups in SI units with default models. Each file's header gives its mesh and exact answers."""

import re
from collections.abc import Iterator
from pathlib import Path

from figures import Figure, Table, list_table
from runner import Runner, execute

SETUPS = Path(__file__).resolve().with_suffix("")


def make_mesh(header: str, folder: Path) -> None:
    for options, geometry, mesh in re.findall(r"# First: gmsh (.*) (\S+) -o (\S+)", header):
        execute(["gmsh", *options.split(), SETUPS / geometry, "-o", folder / mesh])


def measure(quantity: str, row: dict[str, float]) -> float:
    """A column, perhaps less another or a number."""
    first, *rest = (row[term] if term in row else float(term) for term in quantity.split(" - "))
    return first - sum(rest)


def figures_of(setup: Path, runner: Runner) -> Iterator[Figure]:
    text = setup.read_text(encoding="utf-8")
    make_mesh(text, runner.folder)
    row = (runner.steady if "\nsteady =" in text else runner.final)(setup.stem)
    for quantity, exact, percent in re.findall(r"# Right: (.*) = (\S+) within (\S+)%", text):
        name = f"{setup.stem}: `{quantity}`"
        yield Figure(name, measure(quantity, row), float(exact), float(percent) / 100)


def setups(runner: Runner) -> Table:
    runner.cases = SETUPS
    runner.folder.mkdir(parents=True, exist_ok=True)
    files = sorted(SETUPS.glob("*.ini"))
    return list_table(figure for setup in files for figure in figures_of(setup, runner))
