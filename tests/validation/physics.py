"""Benchmarks of salt, solids, a viscosity that varies, and rotation."""

import math
from collections.abc import Iterator

from convection import onset
from figures import Figure, Table, list_table
from runner import Runner

# The heat that crosses the cavity, by the wall's conductivity ratio, from conducting_wall.edp.
FREEFEM = {1e-3: 0.004976057, 1: 2.201421, 5: 3.729417, 1e4: 4.521154}


def blankenbach(runner: Runner) -> Table:
    end = runner.final("blankenbach")
    return list_table(
        [
            Figure("Nu", -end["heat_flux_ymax"], 10.066, 0.003),
            Figure("Root-mean-square speed", math.sqrt(2 * end["kinetic_energy"]), 480.43, 0.003),
        ]
    )


def salt_fingers(runner: Runner) -> Table:
    salt = onset(runner, "onset_fingers", "scalar salt.buoyancy=-0.1*", 1645, 1670)
    return list_table([Figure("Onset, Ra_S - Ra_T", salt - 1000, 27 * math.pi**4 / 4, 0.005)])


def rotation(runner: Runner) -> Table:
    squares = [(k / 1000) ** 2 for k in range(1000, 10000)]
    least = min(((math.pi**2 + a2) ** 3 + math.pi**2 * 1000) / a2 for a2 in squares)
    rayleigh = onset(runner, "onset_rotating", "physics.buoyancy=", 1650, 1700)
    layer = runner.final("ekman")
    along, across = 10 * (1 - math.cos(1) / math.e), 10 * math.sin(1) / math.e
    return list_table(
        [
            Figure("Onset at Ta = 1000", rayleigh, round(least, 2), 0.005),
            Figure("Ekman layer, u at its depth", layer["velocity_x_low"], round(along, 5), 0.002),
            Figure("Ekman layer, v at its depth", layer["velocity_y_low"], round(across, 5), 0.002),
        ]
    )


def wall_figures(runner: Runner) -> Iterator[Figure]:
    runner.make_mesh("conducting_wall")
    for ratio, heat in FREEFEM.items():
        # A light wall settles sooner, and to the same state.
        wall = (f"region wall.conductivity_ratio={ratio}", f"region wall.capacity_ratio={ratio}")
        cooling = ("time.dt=5e-3", "time.end=7") if ratio < 1 else ()
        end = runner.final("conducting_wall", *wall, *cooling)
        entering = end["heat_flux_hot"]
        yield Figure(f"Ratio {ratio:g}: heat in", entering, heat, 0.002)
        yield Figure("through the face, over that", end["heat_flux_face"] / entering, 1, 1e-4)
        yield Figure("out, over that", -end["heat_flux_cold"] / entering, 1, 1e-4)


def conducting_wall(runner: Runner) -> Table:
    return list_table(wall_figures(runner))
