#!/usr/bin/python3
"""Times the command against its peers and release 1.0.0, and prints the tables in Markdown.

docs/performance.md gives the method. Only a run that fails is an error.
"""
import argparse
import re
import sys
import tempfile
import time
from pathlib import Path

from groups import GROUPS
from runs import HERE, Bench

PAGE = HERE.parents[1] / "docs" / "performance.md"


def markdown(rows: list[list[str]]) -> str:
    lines = ["| " + " | ".join(row) + " |" for row in rows]
    return "\n".join([lines[0], "|---" * len(rows[0]) + "|", *lines[1:]])


def record(title: str, table: str) -> None:
    """Puts the table straight under its heading, if the page has that, in place of the old one."""
    heading = f"## {title}\n\n"
    page = PAGE.read_text()
    PAGE.write_text(re.sub(rf"{re.escape(heading)}((\|.*\n)+\n)?", f"{heading}{table}\n\n", page))


def main() -> int:
    cli = argparse.ArgumentParser(description=__doc__)
    cli.add_argument("command", type=Path, help="the leraybq program")
    cli.add_argument("groups", nargs="*", help=f"some of: {' '.join(GROUPS)}; by default all")
    mode = cli.add_mutually_exclusive_group()
    mode.add_argument("--tiny", action="store_true", help="only check that everything runs")
    mode.add_argument("--record", action="store_true", help=f"also put the tables in {PAGE.name}")
    arguments = cli.parse_intermixed_args()
    for name in set(arguments.groups) - set(GROUPS):
        cli.error(f"there is no group '{name}'; choose from: {' '.join(GROUPS)}")
    failed = False
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(arguments.command.resolve(), Path(folder), arguments.tiny,
                      PAGE.parent / "images" if arguments.record else None)
        for name in arguments.groups or GROUPS:
            title, start = str(GROUPS[name].__doc__), time.perf_counter()
            try:
                table = markdown(list(GROUPS[name](bench)))
            except (RuntimeError, OSError) as error:
                print(f"bench: {name}: {error}", file=sys.stderr)
                failed = True
                continue
            print(f"## {title}\n\n{table}\n", flush=True)
            print(f"bench: {name} took {time.perf_counter() - start:.0f} s", file=sys.stderr)
            if arguments.record:
                record(title, table)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
