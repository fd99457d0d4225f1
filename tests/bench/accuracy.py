"""The time to a given accuracy, beside release 1.0.0."""
import math
import re
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from runs import CASES, HERE, REPEATS, Bench, Run, Table, execute

ROOT = HERE.parents[1]
SPECTRAL_FIELDS = ROOT.parent / "shared" / "accuracy" / "lock_re1000.npz"
sys.path += [str(ROOT / "studies"), str(ROOT / "tests" / "validation")]

ONE_THREAD = "solver.threads=1"
RELEASE_DEFAULTS = ("elements.degree=3", "model.filter=none", "solver.tolerance=1e-3")


@dataclass(frozen=True)
class Race:
    """A file of tests/bench/cases, and what the release takes in place of its settings."""

    name: str
    file: str
    of_release: tuple[str, ...]
    error: Callable[[Bench, Run], float]


@dataclass(frozen=True)
class Result:
    seconds: float
    error: float

    def __str__(self) -> str:
        return f"{self.error:.2%} in {self.seconds:.3g} s"


def column(run: Run, name: str) -> list[float]:
    return [row[name] for row in run.rows]


def temperature_error(bench: Bench, run: Run) -> float:
    import numpy as np
    from results import read_frame

    reference = np.load(SPECTRAL_FIELDS)["T4"]
    error = read_frame(bench.folder, 4, reference.size).temperature - reference
    return float(np.linalg.norm(error) / np.linalg.norm(reference - 1.25))


def lift_error(bench: Bench, run: Run) -> float:
    from signals import peak

    return abs(20 * peak(column(run, "t"), column(run, "force_y_cylinder"))[1] / 0.47795 - 1)


def amplitude_error(bench: Bench, run: Run) -> float:
    from signals import last_cycles

    probe = column(run, "temperature_corner")
    return abs(last_cycles(column(run, "t"), probe, 35).peak_to_valley(probe) / 0.04274 - 1)


def eddy_error(bench: Bench, run: Run) -> float:
    """Over the norm of the eddies, without the stream."""
    last = run.rows[-1]
    return last["u_error_l2"] / (math.sqrt(24 * math.pi**3) * math.exp(-0.05 * last["t"]))


GRADED = ("mesh.grading=1 1.5", "model.limiter=off")
LOCK_EXCHANGES = [
    Race("5%", "lock_5pct.ini",
         ("mesh.cells=56 10", "mesh.grading=1 1", "time.dt=0.02", "model.limiter=on"),
         temperature_error),
    Race("1%", "lock_1pct.ini", ("mesh.cells=96 16", "time.dt=0.008", *GRADED), temperature_error),
    Race("0.2%", "lock_0.2pct.ini", ("mesh.cells=160 24", "time.dt=0.004", *GRADED),
         temperature_error)]

OTHER_FLOWS = [
    Race("Cylinder 2D-3, largest lift, 1%", "cylinder_1pct.ini",
         ("time.dt=0.0016",), lift_error),
    Race("8:1 cavity, amplitude, 3%", "tall_cavity_3pct.ini",
         ("mesh.cells=10 40", "time.dt=0.0125"), amplitude_error),
    Race("Drifting ABC flow in 3D, velocity, 1%", "abc_1pct.ini",
         ("mesh.cells=6 6 6", "time.dt=0.0475"), eddy_error)]

# Errors and processor seconds of Nek5000 and of release 1.0.0, run one after the other.
NEK5000 = [(0.05, 0.65, 1.55), (0.01, 3.7, 10.9), (0.002, 9.1, 55)]


def copy_case(bench: Bench, race: Race, for_release: bool) -> Path:
    text = (HERE / "cases" / race.file).read_text()
    if for_release:
        text = re.sub(r"^(order|error|diagonals) *=.*\n", "", text, flags=re.M)
    for scale in re.findall(r"cylinder_([\d.]+)\.msh", text):
        execute(["gmsh", "-2", "-clscale", scale, str(CASES / "cylinder.geo"),
                 "-o", str(bench.folder / f"cylinder_{scale}.msh")])
    path = bench.folder / f"{'release_' * for_release}{race.file}"
    path.write_text(text)
    return path


def run_race(bench: Bench, race: Race, repeats: int) -> list[Result]:
    """The release's result and ours. They run by turns, and the median time counts."""
    brief = ("time.end=0.05",) * bench.tiny
    sides = [(copy_case(bench, race, True), (*RELEASE_DEFAULTS, *race.of_release), bench.release()),
             (copy_case(bench, race, False), (), bench.command)]
    turns = []
    for _ in range(1 if bench.tiny else repeats):
        for file, settings, command in sides:
            run = bench.run_file(file, ONE_THREAD, *settings, *brief, command=command)
            error = 1 if bench.tiny else race.error(bench, run)
            turns.append(Result(sum(run.seconds), error))
    return [sorted(turns[side::2], key=lambda each: each.seconds)[len(turns) // 4]
            for side in (0, 1)]


def heading(first: str) -> list[str]:
    return [first, "Release 1.0.0", "This release", "Gain"]


def row(race: Race, old: Result, new: Result) -> list[str]:
    return [race.name, str(old), str(new), f"{old.seconds / new.seconds:.1f}x"]


def draw(results: list[list[Result]], path: Path) -> None:
    import matplotlib

    matplotlib.use("Agg")
    import matplotlib.pyplot as plt

    _, axes = plt.subplots(figsize=(6.4, 4), layout="constrained")
    for side, label, style in (0, "libleraybq 1.0.0", "s-C7"), (1, "libleraybq 1.1", "o-C0"):
        axes.loglog([pair[side].seconds for pair in results],
                    [100 * pair[side].error for pair in results], style, label=label)
    scaled = [old.seconds * nek / release for (old, _), (_, nek, release) in zip(results, NEK5000)]
    axes.loglog(scaled, [100 * error for error, _, _ in NEK5000], "^--C1",
                label="Nek5000, measured separately\nand scaled by the time of 1.0.0")
    axes.set(xlabel="Seconds on one thread", ylabel="Error of the temperature at t = 4, %",
             title="The lock exchange at Re = 1000")
    marks = [0.2, 0.5, 1, 2, 5, 10, 20, 50]
    for axis, ticks in (axes.xaxis, marks), (axes.yaxis, marks[:5]):
        axis.set_ticks(ticks, [f"{tick:g}" for tick in ticks])
        axis.set_ticks([], minor=True)
    axes.grid(alpha=0.3)
    axes.legend()
    plt.savefig(path, dpi=110)


def lock_exchange(bench: Bench) -> Table:
    """Time to accuracy"""
    if not SPECTRAL_FIELDS.exists():
        raise RuntimeError(f"the reference {SPECTRAL_FIELDS} is absent")
    results = [run_race(bench, race, REPEATS) for race in LOCK_EXCHANGES]
    yield [*heading("Error sought"), "Nek5000's gain"]
    for race, pair, (_, nek, release) in zip(LOCK_EXCHANGES, results, NEK5000):
        yield [*row(race, *pair), f"{release / nek:.1f}x"]
    if bench.pictures:
        draw(results, bench.pictures / "work-precision.png")


def other_flows(bench: Bench) -> Table:
    """Time to accuracy in other flows"""
    yield heading("Flow, quantity and error sought")
    for race in OTHER_FLOWS:
        yield row(race, *run_race(bench, race, 1 if "cavity" in race.file else REPEATS))


def memory(bench: Bench) -> Table:
    """Memory"""
    yield ["Lock exchange with the default model", "Unknowns", "1.0.0", "Now", "Ratio"]
    for degree, cells in (2, "240 70"), (3, "160 48"), (2, "48 12 12"), (3, "32 8 8"):
        file = CASES / ("lock_exchange.ini" if len(cells.split()) == 2 else "marsigli3d.ini")
        copy = bench.folder / file.name
        copy.write_text(re.sub(r"^\[model\][^[]*", "", file.read_text(), flags=re.M))
        if bench.tiny:
            cells = " ".join("4" for _ in cells.split())
        old, new = (bench.run_file(copy, f"elements.degree={degree}", f"mesh.cells={cells}",
                                   "time.dt=0.01", "time.end=0.1", "output.fields_every=0",
                                   command=command) for command in (bench.release(), bench.command))
        yield [f"P{degree}, {cells.replace(' ', ' x ')}", f"{new.unknowns:,}",
               *(f"{1e6 * run.megabytes / run.unknowns:,.0f} bytes each" for run in (old, new)),
               f"{new.megabytes / old.megabytes:.2f}"]
