"""Published benchmarks of buoyant flow."""

import math
from collections.abc import Iterator, Mapping

from figures import Figure, Table, list_table
from runner import Runner
from signals import growth_rate, last_cycles, zero_between

PRANDTL = 0.71

# Nusselt numbers by the power of ten in the Rayleigh number.
SQUARE = {3: 1.1178, 4: 2.24475, 5: 4.52164, 6: 8.8252}
SQUARE_THIN_LAYERS = {7: 16.523, 8: 30.225}
CUBE = {3: 1.0700, 4: 2.0542, 5: 4.3370}


def gmsh_cavity(runner: Runner) -> Table:
    runner.make_mesh("cavity")
    end = runner.final("cavity")
    hot, cold = end["heat_flux_hot"], end["heat_flux_cold"]
    return list_table(
        [
            Figure("Nu at Ra = 1e5", hot, SQUARE[5], 0.001),
            Figure("Heat out over heat in", -cold / hot, 1, 1e-5),
        ]
    )


def nusselt_numbers(
    runner: Runner, case: str, references: Mapping[int, float], tolerance: float
) -> Iterator[Figure]:
    for power, reference in references.items():
        physics = (f"physics.buoyancy={PRANDTL}*1e{power}", f"time.dt=0.5/sqrt(1e{power})")
        end = runner.steady(case, *physics)
        yield Figure(f"Nu at Ra = 1e{power}", end["heat_flux_xmin"], reference, tolerance)


def late_nusselt_numbers(runner: Runner) -> Iterator[Figure]:
    """Internal waves in the core die slowly, so these runs start stratified and end in a mean."""
    start = ("mesh.cells=24 24", "mesh.grading=15 6", "initial.temperature=y", "time.steady=0")
    for power, reference in SQUARE_THIN_LAYERS.items():
        fall = 1 / math.sqrt(PRANDTL * 10**power)
        steps = (f"time.dt={0.08 * fall}", f"time.end={200 * fall}")
        physics = f"physics.buoyancy={PRANDTL}*1e{power}"
        late = runner.run("square_cavity", physics, *start, *steps)["heat_flux_xmin"][-500:]
        yield Figure(f"Nu at Ra = 1e{power}", sum(late) / len(late), reference, 0.001)


def square_cavity(runner: Runner) -> Table:
    settled = nusselt_numbers(runner, "square_cavity", SQUARE, 0.001)
    return list_table([*settled, *late_nusselt_numbers(runner)])


def cube_cavity(runner: Runner) -> Table:
    return list_table(nusselt_numbers(runner, "cube_cavity", CUBE, 0.005))


def tall_cavity(runner: Runner) -> Table:
    history = runner.run("tall_cavity")
    probe = history["temperature_corner"]
    cycles = last_cycles(history["t"], probe, span=35)
    conducted = 8 / math.sqrt(PRANDTL * 3.4e5)
    return list_table(
        [
            Figure("Period", cycles.period, 3.41150, 0.005),
            Figure("Mean Nu", cycles.mean(history["heat_flux_xmin"]) / conducted, 4.57946, 0.001),
            Figure("T at the probe, mean", cycles.mean(probe), 0.265480, None),
            Figure("T at the probe, peak to valley", cycles.peak_to_valley(probe), 0.042740, 0.03),
        ]
    )


def onset(runner: Runner, case: str, setting: str, below: float, above: float) -> float:
    """The number that gives no growth when it ends `setting`, from the rates at two others."""

    def rate_at(number: float) -> float:
        history = runner.run(case, f"{setting}{number}")
        return growth_rate(history["t"], history["kinetic_energy"])

    return zero_between(below, rate_at(below), above, rate_at(above))


def rayleigh_benard(runner: Runner) -> Table:
    nusselt = runner.steady("rayleigh_benard")["heat_flux_ymin"] / (2 * math.pi / 3.117)
    no_slip = onset(runner, "onset_no_slip", "physics.buoyancy=", 1700, 1720)
    slip = onset(runner, "onset_slip", "physics.buoyancy=", 650, 665)
    return list_table(
        [
            Figure("Onset, no slip", no_slip, 1707.762, 0.002),
            Figure("Onset, slip", slip, 657.511, 0.002),
            Figure("Nu at Ra = 1e4", nusselt, 2.661, 0.005),
        ]
    )
