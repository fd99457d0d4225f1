"""The flows of docs/gallery.md that no other group checks."""

import math
from collections.abc import Callable, Iterator

from figures import Figure, Table, list_table
from runner import Runner
from signals import growth_rate

NEK5000_ENERGY = 0.747564  # of the lock exchange at t = 4, with spectral elements of order 9
FREEFEM_RISE = 19.358  # of the chip's temperature, from heat_sink.edp


def bisect(rising: Callable[[float], float], low: float, high: float) -> float:
    for _ in range(40):
        middle = (low + high) / 2
        low, high = (low, middle) if rising(middle) > 0 else (middle, high)
    return low


def shoot_plume(speed: float, prandtl: float) -> tuple[float, float]:
    """f' far out and the heat carried, by the midpoint rule from f'(0) = speed and T(0) = 1, for
    f''' + 3/5 f f'' - 1/5 f'^2 + T = 0  and  T' + 3/5 Pr f T = 0."""

    def slopes(f: float, u: float, shear: float, T: float, _: float) -> list[float]:
        return [u, shear, u * u / 5 - 0.6 * f * shear - T, -0.6 * prandtl * f * T, 2 * u * T]

    state, step = [0, speed, 0, 1, 0], 0.005
    for _ in range(3000):
        middle = [value + step / 2 * slope for value, slope in zip(state, slopes(*state))]
        state = [value + step * slope for value, slope in zip(state, slopes(*middle))]
        if not -0.1 < state[1] < 2 * speed:
            break
    return state[1], state[4]


def plume(runner: Runner) -> Iterator[Figure]:
    """The similarity solution on the axis of a laminar line plume."""
    nu, prandtl, buoyancy, source, height = 1.5e-5, 1.5 / 2.1, 9.81 / 293, 2 / 1210, 0.25
    speed = bisect(lambda guess: shoot_plume(guess, prandtl)[0], 0.5, 2)
    scale = shoot_plume(speed, prandtl)[1] ** -0.2  # makes it carry a unit of heat
    slenderness = (buoyancy * source * (height / nu) ** 3) ** 0.2
    velocity = speed * (scale * slenderness) ** 2 * nu / height
    excess = scale**4 * source / nu / slenderness
    runner.make_mesh("plume")
    end = runner.final("plume")
    yield Figure("Plume: speed, m/s", end["velocity_y_stem"], round(velocity, 4), 0.03)
    yield Figure("Plume: excess, K", end["temperature_stem"] - 293, round(excess, 4), 0.03)


def salt_fingers(runner: Runner) -> Iterator[Figure]:
    """The dispersion relation of the mode that the case seeds."""
    across = (2 * math.pi / 0.008) ** 2
    total = across + (math.pi / 0.04) ** 2

    def imbalance(rate: float) -> float:
        heat = 9.81 * 2e-4 * 100 / (rate + 1.4e-7 * total)
        salt = 9.81 * 8e-4 * 12.5 / (rate + 1.4e-9 * total)
        return (rate + 1e-6 * total) * total / across + heat - salt

    history = runner.run("salt_fingers", "time.end=60")
    rate = growth_rate(history["t"], history["kinetic_energy"])
    yield Figure("Fingers: growth rate, 1/s", rate, round(bisect(imbalance, 0, 1), 5), 0.02)


def heat_sink(runner: Runner) -> Iterator[Figure]:
    runner.make_mesh("heat_sink")
    end = runner.steady("heat_sink")
    yield Figure("Heat sink: rise, K", end["temperature_chip"] - 293, FREEFEM_RISE, 0.005)
    yield Figure("Heat sink: heat out, W/m", -1210 * end["heat_flux_cold"], 3, 0.001)


def flows(runner: Runner) -> Table:
    energy = runner.final("lock_exchange")["kinetic_energy"]
    lock = Figure("Lock exchange: kinetic energy", energy, NEK5000_ENERGY, 0.01)
    return list_table([lock, *plume(runner), *salt_fingers(runner), *heat_sink(runner)])
