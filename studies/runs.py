"""Runs of the command, each in a folder of its own that a later study can reuse."""

import argparse
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Callable, Iterable, Mapping, Sequence

STUDIES = Path(__file__).resolve().parent
CASES = STUDIES.parent / "examples" / "cases"

Settings = Mapping[str, object]
Models = Mapping[str, tuple[str, Settings]]  # a title and settings for each name


@dataclass(frozen=True)
class Runner:
    command: Path
    folder: Path

    def run(self, name: str, case: Path, settings: Settings) -> Path:
        """The folder with the results. A finished run of the same input is not repeated."""
        results = self.folder / name
        pairs = [f"{key}={value}" for key, value in sorted(settings.items())]
        record, wanted = results / "input.txt", "\n".join([case.read_text(), *pairs, ""])
        if not record.exists() or record.read_text() != wanted:
            record.unlink(missing_ok=True)
            print(f"Running {results}", flush=True)
            options = [word for pair in pairs for word in ("--set", pair)]
            command = [str(self.command), "run", str(case), "--output", str(results), *options]
            subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
            record.write_text(wanted)
        return results


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """In Markdown."""
    lines = ["| " + " | ".join(row) + " |" for row in [header, *rows]]
    return "\n".join([lines[0], "|---" * len(header) + "|", *lines[1:]])


def conduct(description: str, parts: Mapping[str, Callable[[Runner], str]]) -> None:
    """Runs the parts that the command line names, and prints and saves the report of each."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("command", type=Path, help="the leraybq command")
    parser.add_argument("folder", type=Path, help="for the runs, reports and pictures")
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(parts)}; by default all")
    arguments = parser.parse_args()
    for name in set(arguments.parts) - set(parts):
        parser.error(f"there is no part {name}")
    runner = Runner(arguments.command.resolve(), arguments.folder)
    runner.folder.mkdir(parents=True, exist_ok=True)
    for name in arguments.parts or parts:
        report = f"## {parts[name].__doc__}\n\n{parts[name](runner)}\n"
        (runner.folder / f"{name}.md").write_text(report)
        print(report, flush=True)
