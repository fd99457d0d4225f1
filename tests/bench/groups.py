"""The groups of the benchmark. Each gives the rows of one table, with its heading row first."""
import statistics
import sys
from collections.abc import Callable
from dataclasses import dataclass, replace

from accuracy import lock_exchange, memory, other_flows
from runs import REPEATS, Bench, Case, PeerRun, Run, Table, execute
from steps import steps_by_error


@dataclass(frozen=True)
class LockExchange:
    case: Case
    model: str
    peer_steps: int

    def name(self) -> str:
        model = "no filter" if self.model == "none" else self.model
        return f"{self.case.mesh()}, {model}, {self.case.steps} steps"

    def short(self) -> Case:
        return replace(self.case, steps=self.peer_steps)


def unfiltered(case: Case) -> Case:
    return case.having("model.filter=none")


def with_default_model(case: Case) -> Case:
    return replace(case, default_model=True)


COARSE = Case("marsigli.ini", 0.02, 400, (80, 40))
FINE = unfiltered(Case("marsigli.ini", 0.025, 320, (240, 70)))
BOX = Case("marsigli3d.ini", 0.02, 50, (32, 8, 8))
LOCK_EXCHANGES = [LockExchange(COARSE, "adaptive", 20),
                  LockExchange(FINE, "none", 6),
                  LockExchange(BOX, "adaptive", 3)]


def ms(seconds: float) -> str:
    return f"{1e3 * seconds:.{1 if seconds < 0.1 else 0}f} ms"


def figure(value: float, unit: str) -> str:
    return f"{value:.{2 if value < 10 else 1 if value < 100 else 0}f}{unit}"


def ratio(case: Case, ours: Run, peers: list[PeerRun]) -> str:
    """The quickest peer's step over ours. In 3D they integrate the indicator by different rules."""
    distance = max(peer.distance(ours) for peer in peers)
    if distance > (1e-5 if len(case.cells) == 2 else 1e-3):
        raise RuntimeError(f"on {case.mesh()} cells the peer's flow differs by {distance:.0e}")
    print(f"bench: the flows differ by {distance:.0e}", file=sys.stderr)
    return figure(min(peer.step for peer in peers) / ours.step, "x")


def peers(bench: Bench) -> Table:
    """A step beside other codes"""
    yield ["Lock exchange", "Our step", "DOLFINx, MUMPS", "DOLFINx, iterative", "FreeFEM"]
    for entry in LOCK_EXCHANGES:
        (ours,) = bench.medians(entry.case)
        direct = [bench.dolfinx(entry.short(), entry.model, ranks) for ranks in (1, 2)]
        freefem = ""
        if len(entry.case.cells) == 2:
            peer = bench.freefem(replace(entry.case, steps=entry.peer_steps // 2), entry.model)
            freefem = ratio(entry.case, ours, [peer])
        yield [entry.name(), ms(ours.step), ratio(entry.case, ours, direct), "", freefem]
    # This peer takes the whole run, over which only Leray-alpha stays the same flow in both codes.
    alpha = BOX.having("model.filter=alpha")
    (ours,) = bench.medians(alpha)
    iterative = [bench.dolfinx(alpha, "alpha", n, "--fieldsplit", "bjacobi") for n in (1, 2)]
    yield [f"{alpha.mesh()}, Leray-alpha, {alpha.steps} steps", ms(ours.step), "",
           ratio(alpha, ours, iterative), ""]


def threads(bench: Bench) -> Table:
    """Threads"""
    yield ["Lock exchange", "One thread", "Two threads", "Ratio", "Repeats give the same bits"]
    for entry in LOCK_EXCHANGES:
        cases = [entry.case.having(f"solver.threads={count}") for count in (1, 2)]
        one, two = bench.medians(*cases)
        same = all(run.rows == bench.done[case][0].rows
                   for case in cases for run in bench.done[case])
        yield [entry.name(), ms(one.step), ms(two.step),
               figure(one.step / two.step, "x"), "yes" if same else "**no**"]


def filter_cost(bench: Bench) -> Table:
    """The cost of the paper's filter"""
    yield ["Lock exchange", "No filter", "Adaptive", "Ratio"]
    for case in (COARSE, BOX):
        plain, filtered = bench.medians(unfiltered(case), case)
        yield [case.mesh(), ms(plain.step), ms(filtered.step),
               figure(filtered.step / plain.step, "x")]


def model_cost(bench: Bench) -> Table:
    """The cost of the default model"""
    yield ["Flow", "Our step", "Over no model", "Over release 1.1.0"]
    vortex = Case("taylor_green.ini", 0.1, 60, (8, 8, 8))
    flows = {"Lock exchange": replace(COARSE, steps=100), "Vortex, P2": vortex,
             "Vortex, P3": replace(vortex, cells=(5, 5, 5)).having("elements.degree=3")}
    for name, given in flows.items():
        case = with_default_model(given).having("solver.threads=1")
        rivals = (case, None), (unfiltered(case), None), (case, bench.release("1.1.0"))
        turns = [[bench.run(*rival).step for rival in rivals] for _ in range(REPEATS)]
        ours, *others = map(statistics.median, zip(*turns))
        yield [f"{name}, {case.mesh()}", ms(ours), *(figure(ours / step, "x") for step in others)]


def phases(bench: Bench) -> Table:
    """Where the time goes"""
    names = ["indicator", "filter", "heat", "momentum"]
    yield ["Lock exchange", *(name.capitalize() for name in names), "Outside the steps"]
    for entry in LOCK_EXCHANGES:
        (run,) = bench.medians(entry.case)
        yield [entry.name(),
               *(f"{run.phases[name][0] / run.wall:.0%}, "
                 f"{run.phases[name][1] / len(run.rows):.1f} iterations" for name in names),
               outside(run)]


def outside(run: Run) -> str:
    return figure(100 * (1 - sum(run.seconds) / run.wall), "%")


def growth(bench: Bench) -> Table:
    """Growth in 2D"""
    yield ["Model", "Unknowns", "A step", "Ratio", "Memory", "Ratio"]
    small = replace(COARSE, steps=50)
    large = replace(COARSE, cells=(254, 127), dt=1 / 159, steps=159)
    for name, model in (("No filter", unfiltered), ("Default model", with_default_model),
                        ("alpha = 0.1", lambda case: case)):
        (before,), after = bench.medians(model(small)), bench.run(model(large))
        yield [name, f"{before.unknowns:,} to {after.unknowns:,}",
               f"{ms(before.step)} to {ms(after.step)}",
               figure(after.step / before.step, "x"),
               f"{before.megabytes:.0f} to {after.megabytes:.0f} MB",
               figure(after.megabytes / before.megabytes, "x")]


def million(bench: Bench) -> Table:
    """A million unknowns in 3D"""
    yield ["Lock exchange", "Unknowns", "Set-up, step 1 and output", "Later steps",
           "The last five", "Memory"]
    case = replace(BOX, cells=(80, 20, 20), steps=20).having("output.fields_every=0")
    run = bench.run(case)
    yield [f"{case.mesh()}, adaptive, {case.steps} steps", f"{run.unknowns:,}",
           f"{run.wall - sum(run.seconds[1:]):.1f} s",
           *(figure(statistics.fmean(part), " s")
             for part in (run.seconds[1:], run.seconds[-5:])),
           figure(run.megabytes / 1e3, " GB")]


SMALL = Case("marsigli.ini", 0.02, 100, (64, 16))
OTHER_FLOWS = {
    "Cylinder, P3, curved cells": Case("cylinder_unsteady.ini", 0.005, 200),
    "Lid-driven cavity, P3, large steps": Case("lid_cavity.ini", 0.05, 150),
    "Heated cavity, P3, large steps": Case("square_cavity.ini", 5e-4, 150),
    "Lock exchange, P3": SMALL.having("elements.degree=3"),
    "Lock exchange, Scott-Vogelius":
        replace(SMALL, cells=(48, 8)).having("elements.pair=scott-vogelius"),
    "Lock exchange, changing step": SMALL.having("time.cfl=0.5", "time.dt_max=0.04"),
    "Lock exchange, grad-div": SMALL.having("elements.grad_div=0.1"),
    "Lock exchange, slip walls": SMALL.having("boundary all.velocity=slip"),
}


def flows(bench: Bench) -> Table:
    """Other flows"""
    yield ["Flow", "Unknowns", "No filter", "Gain over direct", "Default model",
           "Gain over direct", "Default over no filter", "Outside the steps"]
    for name, given in OTHER_FLOWS.items():
        cases = [unfiltered(with_default_model(given)), with_default_model(given)]
        runs = [bench.run(case) for case in cases]
        direct = [bench.run(replace(case, steps=5).having("solver.method=direct"))
                  for case in cases]
        gains = [statistics.median(slow.seconds[1:]) / run.step for slow, run in zip(direct, runs)]
        yield [name, f"{runs[0].unknowns:,}",
               *(cell for run, gain in zip(runs, gains)
                 for cell in (ms(run.step), figure(gain, "x"))),
               f"{runs[1].step / runs[0].step:.2f}x", outside(runs[0])]


def kernels(bench: Bench) -> Table:
    """Kernels and memory bandwidth"""
    program = bench.command.parent / "tests" / "bench" / "kernels"
    output, _ = execute([str(program), "16" if bench.tiny else "300"])
    rows = [line.split("\t") for line in output.splitlines()]
    yield ["Kernel", "One thread", "Of the bandwidth", "Two threads", "Of the bandwidth"]
    for name, *rates in rows:
        yield [name, *(cell for rate, peak in zip(rates, rows[0][1:]) for cell in
                       (f"{float(rate) / 1e9:.1f} GB/s", f"{float(rate) / float(peak):.0%}"))]


# A run's peak memory starts at this process's, so the groups that load NumPy come last.
GROUPS: dict[str, Callable[[Bench], Table]] = {
    "peers": peers, "threads": threads, "filter": filter_cost, "model": model_cost,
    "phases": phases, "growth": growth, "million": million,
    "flows": flows, "kernels": kernels, "memory": memory,
    "steps": steps_by_error, "general": other_flows, "accuracy": lock_exchange}
