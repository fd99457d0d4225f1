"""Runs the command on the example cases and reads their histories."""

import shlex
import shutil
import subprocess
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CASES = ROOT / "examples" / "cases"
sys.path.insert(0, str(ROOT / "src" / "python"))

import leraybq.results  # noqa: E402

History = dict[str, list[float]]


class Failure(Exception):
    """A run gave nothing that could be compared."""


class Skipped(Exception):
    """A group lacks its reference data."""


def execute(arguments: Sequence[str | Path]) -> str:
    """What a program prints."""
    words = [str(argument) for argument in arguments]
    try:
        done = subprocess.run(words, capture_output=True, text=True, check=False)
    except OSError as error:
        raise Failure(f"cannot run {words[0]}: {error.strerror}") from error
    if done.returncode:
        raise Failure(f"{shlex.join(words)}: status {done.returncode}: {done.stderr.strip()}")
    return done.stdout


def read_history(results: Path) -> History:
    columns = leraybq.results.read_history(results)
    return {name: column.tolist() for name, column in columns.items()}


@dataclass
class Runner:
    """Runs copies of the cases in `folder`, so that no mesh is left among the examples."""

    command: Path
    folder: Path
    overrides: Sequence[str]
    cases: Path = CASES
    run_count: int = 0
    results: Path = Path()  # of the latest run
    summary: str = ""  # what the latest run printed

    def having(self, setting: str) -> "Runner":
        """A runner that adds a setting to every run, in a folder of its own."""
        return Runner(self.command, self.folder / setting, [setting, *self.overrides])

    def copy(self, name: str) -> Path:
        self.folder.mkdir(parents=True, exist_ok=True)
        return Path(shutil.copy(self.cases / name, self.folder))

    def make_mesh(self, name: str, *options: str) -> None:
        execute(["gmsh", "-2", *options, self.copy(f"{name}.geo")])

    def run(self, case: str, *settings: str) -> History:
        self.run_count += 1
        results = self.results = self.folder / f"{self.run_count}-{case}"
        arguments: list[str | Path] = [self.command, "run", self.copy(f"{case}.ini")]
        for setting in ("output.fields_every=0", *settings, *self.overrides):
            arguments += ["--set", setting]
        self.summary = execute([*arguments, "--output", results])
        (results / "summary.txt").write_text(self.summary, encoding="utf-8")
        return read_history(results)

    def final(self, case: str, *settings: str) -> dict[str, float]:
        """The last row of the history."""
        return {name: column[-1] for name, column in self.run(case, *settings).items()}

    def steady(self, case: str, *settings: str) -> dict[str, float]:
        """The last row of a run that has to stop at a steady state."""
        end = self.final(case, *settings)
        if "steady at step" not in self.summary:
            raise Failure(f"{shlex.join([case, *settings])} is not steady by t = {end['t']:g}")
        return end
