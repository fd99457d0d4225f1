"""Compares the command's results with independent codes and published benchmarks.

Prints the Markdown tables of docs/validation.md, and fails if a figure is out of tolerance.
"""

import argparse
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import coarse
import convection
import everyday
import gallery
import isothermal
import lock_exchange
import manufactured
import physics
import turbulent
from figures import Table, paired_table
from runner import Failure, Runner, Skipped

Group = Callable[[Runner], Table]


def with_and_without_filter(group: Group) -> Group:
    def run_both(runner: Runner) -> Table:
        filtered = group(runner.having("model.filter=adaptive"))
        return paired_table(filtered, group(runner.having("model.filter=none")))

    return run_both


RESOLVED: dict[str, Group] = {
    "gmsh-cavity": convection.gmsh_cavity,
    "square-cavity": convection.square_cavity,
    "cube-cavity": convection.cube_cavity,
    "tall-cavity": convection.tall_cavity,
    "rayleigh-benard": convection.rayleigh_benard,
    "lid-cavity": isothermal.lid_cavity,
    "cylinder-steady": isothermal.cylinder_steady,
    "cylinder-unsteady": isothermal.cylinder_unsteady,
}

GROUPS: dict[str, Group] = {
    "lock-exchange": lock_exchange.plane,
    "lock-exchange-3d": lock_exchange.solid,
    "space-order": manufactured.in_space,
    "time-order": manufactured.in_time,
    **{name: with_and_without_filter(group) for name, group in RESOLVED.items()},
    "blankenbach": physics.blankenbach,
    "salt-fingers": physics.salt_fingers,
    "rotation": physics.rotation,
    "conducting-wall": physics.conducting_wall,
    "everyday": everyday.setups,
    "gallery": gallery.flows,
    "coarse-lock-exchange": coarse.lock_exchange,
    "coarse-cylinder": coarse.cylinder,
    **turbulent.GROUPS,
}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("command", type=Path, help="the leraybq program")
    parser.add_argument(
        "groups", nargs="*", metavar="GROUP", help=f"{', '.join(GROUPS)}; by default all"
    )
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="SECTION.KEY=VALUE",
        help="passed to every run of the command, after the group's own settings",
    )
    parser.add_argument("--output", type=Path, metavar="DIR", help="keep the runs in DIR/GROUP")
    arguments = parser.parse_intermixed_args()
    for name in arguments.groups:
        if name not in GROUPS:
            parser.error(f"there is no group '{name}'; choose from {', '.join(GROUPS)}")
    return arguments


def check_group(name: str, runner: Runner) -> list[str]:
    """Prints the group's table, and returns its faults."""
    start = time.monotonic()
    try:
        table = GROUPS[name](runner)
    except Skipped as reason:
        print(f"({name} is skipped: {reason})\n", file=sys.stderr)
        return []
    except Failure as failure:
        return [f"{name}: {failure}"]
    print(f"### {name}\n\n{table.markdown()}\n", flush=True)
    print(f"({name} took {time.monotonic() - start:.0f} s)\n", file=sys.stderr)
    return [
        f"{name}: {figure.name} is {figure.value:.10g}, not {figure.reference:.10g}"
        for figure in table.figures
        if not figure.holds
    ]


def main() -> int:
    arguments = parse_arguments()
    faults: list[str] = []
    with tempfile.TemporaryDirectory(prefix="leraybq-") as scratch:
        for name in arguments.groups or GROUPS:
            folder = (arguments.output or Path(scratch)) / name
            faults += check_group(name, Runner(arguments.command.resolve(), folder, arguments.set))
    for fault in faults:
        print(f"FAILED {fault}", file=sys.stderr)
    if not faults:
        print("Every figure is within its tolerance.", file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
