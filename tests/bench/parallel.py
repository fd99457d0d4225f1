#!/usr/bin/python3
"""Measures the command on MPI ranks, and prints the tables of docs/parallel.md in Markdown."""
import argparse
import re
import shlex
import statistics
import sys
import tempfile
import time
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from bench import markdown
from runs import HERE, Bench, Case, Run

Table = Iterator[list[str]]

MPIRUN = HERE.parent / "petsc" / "mpirun.sh"
RANKS = (1, 2, 3, 4)
TURNS = 7
PHASES = ("indicator", "filter", "heat", "momentum")
NO_FIELDS = "output.fields_every=0"
STIFF = ("physics.Re=1", "model.alpha=0.2")
COMPARED = ("kinetic_energy", "gradient_squared", "heat", "T_min", "T_max", "heat_flux_hot")


def vortex(dimension: int, cells: int, steps: int = 4) -> Case:
    """A warm front in a vortex, with the default model at Re = 1000 and a CFL number near 1."""
    swirl = ["sin(pi*x)^2*sin(2*pi*y)", "-sin(2*pi*x)*sin(pi*y)^2"]
    velocity = swirl if dimension == 2 else [f"{part}*sin(pi*z)" for part in swirl] + ["0"]
    settings = ("mesh.box=" + " 1" * dimension, "initial.velocity=" + ",".join(velocity),
                "initial.temperature=1.25+tanh(8*x-4)/4", NO_FIELDS)
    return Case("marsigli.ini" if dimension == 2 else "marsigli3d.ini", 0.4 / cells, steps,
                (cells,) * dimension, settings, default_model=True)


CUBE = vortex(3, 16)


def on_ranks(serial: Bench, ranks: int, *launch: str) -> Bench:
    """The same bench with a command that starts mpirun, and gives it the words `launch`."""
    script = serial.folder / f"on-{ranks}-ranks"
    words = shlex.join([str(MPIRUN), str(ranks), *launch, str(serial.command)])
    script.write_text(f'#!/bin/sh\nMPI_SECONDS=3600 exec {words} "$@" --set solver.backend=petsc\n')
    script.chmod(0o755)
    return replace(serial, command=script)


def distance(run: Run, serial: Run) -> float:
    """The largest difference in any step, over the largest value of its column, if any."""
    return max(max(abs(a[name] - b[name]) for a, b in zip(run.rows, serial.rows, strict=True))
               / (max(abs(row[name]) for row in serial.rows) or 1)
               for name in COMPARED if name in serial.rows[0])


def agreement(bench: Bench) -> Table:
    """Agreement with the serial run"""
    yield ["Case", "Steps", *(f"{n} rank{'s' * (n > 1)}" for n in RANKS)]
    for name, case in (("Lock exchange, 80 x 40", Case("marsigli.ini", 0.02, 100, (80, 40))),
                       ("Lock exchange, 24 x 4 x 4", Case("marsigli3d.ini", 0.02, 10, (24, 4, 4))),
                       ("Gmsh cavity", Case("cavity.ini", 5e-4, 800))):
        case = case.having(NO_FIELDS)
        serial = bench.run(case)
        yield [name, str(len(serial.rows)),
               *(f"{distance(on_ranks(bench, n).run(case), serial):.0e}" for n in RANKS)]


def iterations(run: Run, first: Run) -> list[str]:
    """In a step: those of each phase, of all, and the growth of that since the `first` run."""
    counts, earlier = ([r.phases[name][1] / len(r.rows) for name in PHASES] for r in (run, first))
    return [*(f"{count:.1f}" for count in [*counts, sum(counts)]),
            f"{sum(counts) / sum(earlier) - 1:+.0%}"]


ITERATIONS = [*map(str.capitalize, PHASES), "All", "Growth"]


def refinement(bench: Bench) -> Table:
    """Iterations under refinement"""
    yield ["Case", "Mesh", "Unknowns", "CFL", *ITERATIONS]
    for name, dimension, coarsest, settings in (("Plain", 2, 16, ()), ("Plain", 3, 3, ()),
                                                ("Stiff", 2, 16, STIFF), ("Stiff", 3, 3, STIFF)):
        cases = [vortex(dimension, coarsest << level).having(*settings) for level in range(4)]
        runs = [on_ranks(bench, 2).run(case) for case in cases]
        for case, run in zip(cases, runs):
            yield [name, case.mesh(), f"{run.unknowns:,}", f"{run.rows[-1]['cfl']:.2f}",
                   *iterations(run, runs[0])]


def steps(bench: Bench) -> Table:
    """Iterations at larger steps"""
    yield ["Mesh", "CFL", *ITERATIONS, "Set-ups for momentum"]
    for small, factors in ((vortex(2, 48), (1, 4, 16)), (vortex(3, 8), (1, 4, 8))):
        runs = [on_ranks(bench, 2).run(replace(small, dt=k * small.dt)) for k in factors]
        for run in runs:
            yield [small.mesh(), f"{max(row['cfl'] for row in run.rows):.1f}",
                   *iterations(run, runs[0]), str(run.phases["momentum"][2])]


def ranks(bench: Bench) -> Table:
    """Iterations and memory over ranks"""
    yield ["Ranks", *ITERATIONS, "Peak MB", "Idle MB", "The rest, times ranks"]
    runs = [on_ranks(bench, n).run(CUBE) for n in RANKS]
    for n, run in zip(RANKS, runs):
        idle = on_ranks(bench, n).run(vortex(3, 2, 1)).megabytes
        yield [str(n), *iterations(run, runs[0]), f"{run.megabytes:.0f}", f"{idle:.0f}",
               f"{n * (run.megabytes - idle):.0f}"]


def traffic(bench: Bench, count: int, case: Case) -> list[float]:
    """PETSc's messages, bytes and reductions on its busiest rank; then hypre's messages and bytes.
    Open MPI counts those, and not the persistent requests by which PETSc sends."""
    log, profile = bench.folder / "petsc.log", bench.folder / f"traffic-{count}"
    on_ranks(bench, count, "--mca", "pml", "ob1,monitoring", "--mca", "pml_monitoring_enable", "2",
             "--mca", "pml_monitoring_enable_output", "3", "--mca", "pml_monitoring_filename",
             str(profile), "-x", f"PETSC_OPTIONS=-log_view :{log}").run(case)
    figures = [float(re.findall(rf"^MPI {name}: +(\S+)", log.read_text(), flags=re.M)[0])
               for name in ("Msg Count", r"Msg Len \(bytes\)", "Reductions")]
    sent = [re.findall(r"^E\t\d+\t\d+\t(\d+) bytes\t(\d+) msgs", path.read_text(), flags=re.M)
            for path in bench.folder.glob(f"{profile.name}.*.prof")]
    return figures + [max(sum(int(pair[k]) for pair in rank) for rank in sent) for k in (1, 0)]


def messages(bench: Bench) -> Table:
    """Messages in a step"""
    yield ["Mesh", "Ranks", "PETSc: messages", "MB", "Reductions", "hypre: messages", "MB"]
    for count, case in ((2, CUBE), (4, vortex(3, 8)), (4, CUBE)):
        first, later = (traffic(bench, count, replace(case, steps=n)) for n in (1, 3))
        step = [(b - a) / 2 for a, b in zip(first, later)]
        yield [case.mesh(), str(count), f"{step[0]:.0f}", f"{step[1] / 1e6:.1f}", f"{step[2]:.0f}",
               f"{step[3]:.0f}", f"{step[4] / 1e6:.1f}"]


def spread(values: list[float], digits: int) -> str:
    """The median, with the least and the greatest."""
    middle, least, most = (f"{pick(values):.{digits}f}" for pick in (statistics.median, min, max))
    return f"{middle} ({least} to {most})"


def speed(bench: Bench) -> Table:
    """Speed"""
    yield ["Path", "First step, s", "Later steps, s", "Speed over one rank", "Peak MB"]
    case = replace(CUBE, steps=6)
    own_cores = ("--bind-to", "core", "--mca", "mpi_yield_when_idle", "0")  # as in a real run
    paths = {"One rank": (on_ranks(bench, 1, *own_cores), case),
             "Two ranks": (on_ranks(bench, 2, *own_cores), case),
             "Serial, one thread": (bench, case.having("solver.threads=1")),
             "Serial, two threads": (bench, case.having("solver.threads=2"))}
    turns = [[where.run(what) for where, what in paths.values()] for _ in range(TURNS)]
    later = [[statistics.fmean(run.seconds[1:]) for run in runs] for runs in zip(*turns)]
    for name, runs, times in zip(paths, zip(*turns), later):
        yield [name, f"{statistics.median(run.seconds[0] for run in runs):.2f}", spread(times, 3),
               spread([one / own for one, own in zip(later[0], times)], 2),
               f"{runs[0].megabytes:.0f}"]


GROUPS = {group.__name__: group
          for group in (agreement, refinement, steps, ranks, messages, speed)}


def main() -> None:
    cli = argparse.ArgumentParser(description=__doc__)
    cli.add_argument("command", type=Path, help="the leraybq program, built with PETSC=1")
    cli.add_argument("groups", nargs="*", help=f"some of: {' '.join(GROUPS)}; by default all")
    arguments = cli.parse_intermixed_args()
    for name in set(arguments.groups) - set(GROUPS):
        cli.error(f"there is no group '{name}'; choose from: {' '.join(GROUPS)}")
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(arguments.command.resolve(), Path(folder), tiny=False)
        for name in arguments.groups or GROUPS:
            start, table = time.perf_counter(), markdown(list(GROUPS[name](bench)))
            print(f"### {GROUPS[name].__doc__}\n\n{table}\n", flush=True)
            print(f"bench: {name} took {time.perf_counter() - start:.0f} s", file=sys.stderr)


if __name__ == "__main__":
    main()
