"""Figures drawn from a column of the history."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from runner import Failure

Samples = Sequence[float]


def peak(times: Samples, values: Samples) -> tuple[float, float]:
    """The time and height of the parabola through the largest sample and its neighbours."""
    top = values.index(max(values))
    if not 0 < top < len(values) - 1:
        raise Failure(f"the largest value lies at the end of the record, t = {times[top]:g}")
    (t0, t1, t2), (y0, y1, y2) = times[top - 1 : top + 2], values[top - 1 : top + 2]
    slope = (y1 - y0) / (t1 - t0)
    curvature = ((y2 - y1) / (t2 - t1) - slope) / (t2 - t0)
    time = (t0 + t1 - slope / curvature) / 2
    return time, y0 + (time - t0) * (slope + curvature * (time - t1))


def growth_rate(times: Samples, energies: Samples) -> float:
    """The sigma of an amplitude exp(sigma t), over the last step."""
    return math.log(energies[-1] / energies[-2]) / (2 * (times[-1] - times[-2]))


def zero_between(x0: float, y0: float, x1: float, y1: float) -> float:
    return x0 - y0 * (x1 - x0) / (y1 - y0)


@dataclass(frozen=True)
class Cycles:
    """A whole number of periods within a record."""

    times: Samples
    start: float
    end: float
    count: int

    @property
    def period(self) -> float:
        return (self.end - self.start) / self.count

    def mean(self, values: Samples) -> float:
        """Of the polygon through the samples."""
        area = 0.0
        for (t0, y0), (t1, y1) in pairwise(zip(self.times, values)):
            left, right = max(t0, self.start), min(t1, self.end)
            if left < right:
                area += (right - left) * (y0 + (y1 - y0) * ((left + right) / 2 - t0) / (t1 - t0))
        return area / (self.end - self.start)

    def peak_to_valley(self, values: Samples) -> float:
        inside = [y for t, y in zip(self.times, values) if self.start <= t <= self.end]
        return max(inside) - min(inside)


def last_cycles(times: Samples, values: Samples, span: float) -> Cycles:
    """The periods in the last `span` of time, between upward crossings of the mean."""
    tail = [(t, y) for t, y in zip(times, values) if t >= times[-1] - span]
    level = sum(y for _, y in tail) / len(tail)
    crossings = [
        zero_between(t0, y0 - level, t1, y1 - level)
        for (t0, y0), (t1, y1) in pairwise(tail)
        if y0 < level <= y1
    ]
    if len(crossings) < 2:
        raise Failure(f"there is no oscillation after t = {tail[0][0]:g}")
    return Cycles(times, crossings[0], crossings[-1], len(crossings) - 1)
