"""Running the command and its peers, and reading what they report."""
import csv
import os
import re
import shutil
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

HERE = Path(__file__).resolve().parent
CASES = HERE.parents[1] / "examples" / "cases"
REPEATS = 3
RELEASES = {"1.0.0": "9827848", "1.1.0": "d3d65a0"}

Row = dict[str, float]
Table = Iterator[list[str]]


@dataclass(frozen=True)
class Case:
    """A file of examples/cases, with other settings."""

    file: str
    dt: float
    steps: int
    cells: tuple[int, ...] = ()
    settings: tuple[str, ...] = ()
    default_model: bool = False  # the file's [model] is left out

    def having(self, *settings: str) -> "Case":
        return replace(self, settings=self.settings + settings)

    def mesh(self) -> str:
        return " x ".join(map(str, self.cells))


@dataclass(frozen=True)
class Run:
    rows: list[Row]  # history.csv from step 1, without the seconds
    seconds: list[float]  # of each step
    wall: float
    megabytes: float
    unknowns: int
    phases: dict[str, tuple[float, int, int]]  # seconds, iterations, factorisations

    @property
    def step(self) -> float:
        return statistics.fmean(self.seconds)


@dataclass(frozen=True)
class PeerRun:
    step: float  # seconds
    steps: int
    row: Row  # at the last step, under the names of history.csv

    def distance(self, ours: Run) -> float:
        """The largest relative difference between the two flows."""
        row = ours.rows[self.steps - 1]
        return max(abs(row[name] / value - 1) for name, value in self.row.items())


def clean_environment() -> dict[str, str]:
    tuning = ("OMP_", "GOMP_", "KMP_", "OPENBLAS_", "MKL_", "MALLOC_")
    return {name: value for name, value in os.environ.items() if not name.startswith(tuning)}


def execute(words: list[str], **environment: str) -> tuple[str, float]:
    """Gives the output, and the peak resident megabytes."""
    print("  ", *words, file=sys.stderr, flush=True)
    with subprocess.Popen(words, env=clean_environment() | environment, text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as process:
        assert process.stdout
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != 0:
        raise RuntimeError(f"{' '.join(words)} failed:\n{output}")
    return output, usage.ru_maxrss * 1024 / 1e6


def median_run(runs: list[Run]) -> Run:
    return sorted(runs, key=lambda run: run.step)[len(runs) // 2]


@dataclass
class Bench:
    command: Path
    folder: Path
    tiny: bool
    pictures: Path | None = None  # the folder for them, if they are wanted
    done: dict[Case, list[Run]] = field(default_factory=dict)

    def sized(self, case: Case) -> Case:
        if not self.tiny:
            return case
        divisor = max(case.cells, default=0) // 8
        return replace(case, steps=3, cells=tuple(max(n // divisor, 2) for n in case.cells))

    def case_file(self, case: Case) -> Path:
        text = (CASES / case.file).read_text()
        if case.default_model:
            text = re.sub(r"^\[model\][^[]*", "", text, flags=re.M)
        for mesh in re.findall(r"^file = (\S+\.msh)", text, flags=re.M):
            if not (self.folder / mesh).exists():
                geometry = shutil.copy((CASES / mesh).with_suffix(".geo"), self.folder)
                execute(["gmsh", "-2", str(geometry)])
        (self.folder / case.file).write_text(text)
        return self.folder / case.file

    def run(self, case: Case, command: Path | None = None) -> Run:
        case = self.sized(case)
        settings = [f"time.dt={case.dt!r}", f"time.end={case.dt * case.steps!r}", *case.settings]
        if case.cells:
            settings.append("mesh.cells=" + " ".join(map(str, case.cells)))
        return self.run_file(self.case_file(case), *settings, command=command)

    def release(self, version: str = "1.0.0") -> Path:
        """The command of a release, built from the repository's history."""
        tree = self.folder / version
        if not tree.exists():
            tree.mkdir()
            execute(["git", "-C", str(HERE.parents[1]), "archive", "-o", str(tree / "tree.tar"),
                     RELEASES[version]])
            execute(["tar", "-C", str(tree), "-xf", str(tree / "tree.tar")])
            execute(["make", "-s", "-j2", "-C", str(tree), "BUILD=build", "build/leraybq"])
        return tree / "build" / "leraybq"

    def run_file(self, file: Path, *settings: str, command: Path | None = None) -> Run:
        """Its results stay in `folder` until the next run."""
        words = [str(command or self.command), "run", str(file), "--output", str(self.folder)]
        start = time.perf_counter()
        output, megabytes = execute(words + [word for s in settings for word in ("--set", s)])
        wall = time.perf_counter() - start
        with open(self.folder / "history.csv", newline="") as history:
            rows = [{k: float(v) for k, v in row.items()} for row in csv.DictReader(history)][1:]
        phases = {name: (float(seconds), int(iterations), int(factors))
                  for name, seconds, iterations, factors
                  in re.findall(r"^  (\w+) +([\d.]+) +(\d+) +(\d+)$", output, flags=re.M)}
        unknowns = int(re.findall(r"(\d+) unknowns", output)[0])
        return Run(rows, [row.pop("seconds") for row in rows], wall, megabytes, unknowns, phases)

    def medians(self, *cases: Case) -> list[Run]:
        """Runs the cases by turns, so that a drift in the machine's speed meets them alike. So
        only a lone case can take the runs of an earlier group."""
        if len(cases) > 1 or cases[0] not in self.done:
            turns = [[self.run(case) for case in cases] for _ in range(REPEATS)]
            self.done.update(zip(cases, map(list, zip(*turns))))
        return [median_run(self.done[case]) for case in cases]

    def dolfinx(self, case: Case, model: str, ranks: int, *options: str) -> PeerRun:
        case = self.sized(case)
        launcher = ["mpirun", "--oversubscribe", "-n", str(ranks)] if ranks > 1 else []
        return peer([*launcher, sys.executable, "-B", str(HERE / "peers" / "lock_exchange.py"),
                     "--cells", *map(str, case.cells), "--model", model, "--dt", repr(case.dt),
                     "--steps", str(case.steps), *options], case.steps)

    def freefem(self, case: Case, model: str) -> PeerRun:
        case = self.sized(case)
        return peer(["FreeFem++-nw", "-v", "0", str(HERE / "peers" / "lock_exchange.edp"),
                     "-nx", str(case.cells[0]), "-ny", str(case.cells[1]),
                     "-model", "0" if model == "none" else "2", "-dt", repr(case.dt),
                     "-tend", repr(case.dt * case.steps)], case.steps)


def peer(words: list[str], steps: int) -> PeerRun:
    output, _ = execute(words, OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1",
                        OMPI_ALLOW_RUN_AS_ROOT="1", OMPI_ALLOW_RUN_AS_ROOT_CONFIRM="1",
                        FF_LOADPATH=os.environ.get("FF_LOADPATH", "/usr/lib/freefem++"))
    last = re.findall(r"^t .* s/step .*", output, flags=re.M)[-1].split()
    values = dict(zip(last[::2], map(float, last[1::2])))
    names = {"kinetic_energy": "kinetic", "gradient_squared": "grad2", "heat": "heat",
             "T_min": "Tmin", "T_max": "Tmax"}
    return PeerRun(values["s/step"], steps, {ours: values[its] for ours, its in names.items()})
