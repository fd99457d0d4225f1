"""Computed figures beside their references, and the Markdown that shows them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Figure:
    """A figure without a relative tolerance is only reported."""

    name: str
    value: float
    reference: float
    tolerance: float | None

    @property
    def error(self) -> float:
        return self.value / self.reference - 1

    @property
    def holds(self) -> bool:
        return self.tolerance is None or abs(self.error) <= self.tolerance

    def verdict(self) -> list[str]:
        """The cells for the error and the tolerance."""
        error = percentage(self.error)
        tolerance = "" if self.tolerance is None else f"{100 * self.tolerance:g}%"
        return [error if self.holds else f"**{error}, fails**", tolerance]


@dataclass(frozen=True)
class Table:
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    figures: Sequence[Figure]

    def markdown(self) -> str:
        rule = "|---" * len(self.header) + "|"
        header, *rows = (f"| {' | '.join(row)} |" for row in (self.header, *self.rows))
        return "\n".join([header, rule, *rows])


def percentage(fraction: float) -> str:
    """Two digits, but none so fine that rounding or the solver's route would move it."""
    return "< 0.0001%" if abs(fraction) < 1e-6 else f"{round(100 * fraction, 4):+.2g}%"


def list_table(figures: Iterable[Figure]) -> Table:
    """A row for each figure."""
    listed = list(figures)
    rows = [[f.name, f"{f.value:#.6g}", f"{f.reference:.10g}", *f.verdict()] for f in listed]
    return Table(["Figure", "Computed", "Reference", "Error", "Tolerance"], rows, listed)


def paired_table(filtered: Table, unfiltered: Table) -> Table:
    """A list of figures, with the errors of the same runs without a filter."""
    pairs = zip(filtered.rows, unfiltered.figures, strict=True)
    rows = [[*row[:-1], other.verdict()[0], row[-1]] for row, other in pairs]
    others = [replace(f, name=f"{f.name} without a filter") for f in unfiltered.figures]
    header = [*filtered.header[:-1], "Without a filter", filtered.header[-1]]
    return Table(header, rows, [*filtered.figures, *others])


@dataclass(frozen=True)
class Row:
    """Several figures that share a label and a tolerance."""

    label: str
    values: Sequence[float]
    references: Sequence[float]
    tolerance: float


def grid_table(header: Sequence[str], rows: Iterable[Row]) -> Table:
    """The computed values of each row, and the largest of their errors."""
    lines: list[list[str]] = []
    figures: list[Figure] = []
    for row in rows:
        compared = [
            Figure(f"{header[0]} = {row.label}: {name}", value, reference, row.tolerance)
            for name, value, reference in zip(header[1:], row.values, row.references, strict=True)
        ]
        worst = max(compared, key=lambda figure: abs(figure.error))
        lines.append([row.label, *map(significant, row.values), *worst.verdict()])
        figures += compared
    return Table([*header, "Largest error", "Tolerance"], lines, figures)


def significant(value: float) -> str:
    return f"{value:#.7g}" if abs(value) >= 0.1 else f"{value:.4e}".replace("e-0", "e-")
