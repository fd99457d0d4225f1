#!/usr/bin/python3
"""Times `leraybq mesh` on cubes of one and ten million tetrahedra, and prints a table in Markdown.

docs/meshes.md gives the method. The largest file takes about 500 MB in the temporary folder.
"""
import argparse
import itertools
import os
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO, Callable

import numpy as np

from bench import markdown

ROWS_AT_ONCE = 100_000


@dataclass(frozen=True)
class Mesh:
    """Nodes count from one."""

    points: np.ndarray
    cells: np.ndarray
    facets: np.ndarray  # the bottom, in the tag 1


def cube(bricks: int) -> Mesh:
    """The unit cube, with six tetrahedra around each brick's diagonal."""
    side = bricks + 1
    strides = (1, side, side * side)
    points = np.indices((side,) * 3).reshape(3, -1)[::-1].T / bricks
    lowest = 1 + np.arange(side**3).reshape((side,) * 3)[:-1, :-1, :-1]
    paths = np.array([np.cumsum((0, *order)) for order in itertools.permutations(strides)])
    halves = np.array([[0, 1, side + 1], [0, side, side + 1]])
    return Mesh(points, (lowest.reshape(-1, 1, 1) + paths).reshape(-1, 4),
                (lowest[0].reshape(-1, 1, 1) + halves).reshape(-1, 3))


def shuffled(mesh: Mesh) -> Mesh:
    random = np.random.default_rng(1)
    order = random.permutation(len(mesh.points))
    number = np.concatenate([[0], 1 + np.argsort(order)])
    return Mesh(mesh.points[order], number[mesh.cells[random.permutation(len(mesh.cells))]],
                number[mesh.facets])


def put_text(file: BinaryIO, rows: np.ndarray, ending: str = "") -> None:
    row = " ".join(["%.16g" if rows.dtype.kind == "f" else "%d"] * rows.shape[1]) + ending + "\n"
    for first in range(0, len(rows), ROWS_AT_ONCE):
        part = rows[first:first + ROWS_AT_ONCE]
        file.write((row * len(part) % tuple(part.ravel().tolist())).encode())


def write_gmsh(file: BinaryIO, mesh: Mesh, binary: bool = False) -> None:
    def put(kind: type, rows: object) -> None:
        table = np.atleast_2d(np.asarray(rows, kind))
        if binary:
            file.write(table.tobytes())
        else:
            put_text(file, table)

    nodes, elements = len(mesh.points), len(mesh.facets) + len(mesh.cells)
    file.write(b"$MeshFormat\n4.1 %d 8\n" % binary + (np.int32(1).tobytes() + b"\n") * binary)
    file.write(b"$EndMeshFormat\n$Entities\n")
    put(np.uint64, [0, 0, 1, 1])
    for height in (0, 1):  # the bottom and the volume: number, extent, one group, no bounds
        for kind, row in ((np.int32, 1), (float, [0, 0, 0, 1, 1, height]), (np.uint64, 1),
                          (np.int32, 1), (np.uint64, 0)):
            put(kind, row)
    file.write(b"\n$EndEntities\n$Nodes\n")
    put(np.uint64, [1, nodes, 1, nodes])
    put(np.int32, [3, 1, 0])
    put(np.uint64, np.concatenate([[nodes], 1 + np.arange(nodes)])[:, None])
    put(float, mesh.points)
    file.write(b"\n$EndNodes\n$Elements\n")
    put(np.uint64, [2, elements, 1, elements])
    for head, rows, first in (([2, 1, 2], mesh.facets, 1),
                              ([3, 1, 4], mesh.cells, 1 + len(mesh.facets))):
        put(np.int32, head)
        put(np.uint64, len(rows))
        put(np.uint64, np.column_stack([first + np.arange(len(rows)), rows]))
    file.write(b"\n$EndElements\n")


def write_medit(file: BinaryIO, mesh: Mesh) -> None:
    file.write(b"MeshVersionFormatted 2\nDimension 3\n")
    for keyword, rows in ((b"Vertices", mesh.points), (b"Triangles", mesh.facets),
                          (b"Tetrahedra", mesh.cells)):
        file.write(b"%s\n%d\n" % (keyword, len(rows)))
        put_text(file, rows, " 1")
    file.write(b"End\n")


def write_freefem(file: BinaryIO, mesh: Mesh) -> None:
    tables = (mesh.points, mesh.cells, mesh.facets)
    file.write(b"%d %d %d\n" % tuple(map(len, tables)))
    for rows in tables:
        put_text(file, rows, " 1")


WRITERS: dict[str, Callable[[BinaryIO, Mesh], None]] = {
    "Gmsh 4.1 text": write_gmsh,
    "Gmsh 4.1 binary": lambda file, mesh: write_gmsh(file, mesh, binary=True),
    "Medit": write_medit,
    "FreeFEM": write_freefem,
    "Gmsh 4.1 binary, in random order":
        lambda file, mesh: write_gmsh(file, shuffled(mesh), binary=True),
}


def read(command: Path, path: Path, mesh: Mesh) -> tuple[float, float]:
    """The processor's seconds and the peak memory in MB, of a run that must find the cube."""
    # Through GNU time, since a child of this process would inherit its peak.
    run = subprocess.run(["/usr/bin/time", "-f", "%U %S %M", command, "mesh", path], check=True,
                         text=True, capture_output=True,
                         env={**os.environ, "OPENBLAS_NUM_THREADS": "1"})
    facts = dict(line.split(": ") for line in run.stdout.splitlines())
    if (int(facts["cells"]) != len(mesh.cells) or abs(float(facts["measure"]) - 1) > 1e-9
            or facts["tag 1"] != f"{len(mesh.facets)} facets"):
        sys.exit(f"the cube was misread:\n{run.stdout}")
    user, system, kibibytes = map(float, run.stderr.split())
    return user + system, kibibytes * 1024e-6


def main() -> None:
    cli = argparse.ArgumentParser(description=__doc__)
    cli.add_argument("command", type=Path, help="the leraybq program")
    cli.add_argument("--bricks", type=int, nargs=2, default=[55, 119], help="along each axis")
    cli.add_argument("--repeats", type=int, default=1, help="runs, of which the best counts")
    arguments = cli.parse_args()
    meshes = [cube(bricks) for bricks in arguments.bricks]
    counts = [len(mesh.cells) for mesh in meshes]
    rows = [["File", *(f"{count:,} cells" for count in counts), "Growth of the time for each cell"]]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "cube"
        for name, write in WRITERS.items():
            best = []
            for mesh in meshes:
                with path.open("wb") as file:
                    write(file, mesh)
                best.append(min(read(arguments.command.resolve(), path, mesh)
                                for _ in range(arguments.repeats)))
            growth = best[1][0] / best[0][0] * counts[0] / counts[1]
            rows.append([name, *(f"{seconds:.2f} s, {size:.0f} MB" for seconds, size in best),
                         f"{growth:.2f}"])
    print(markdown(rows))


if __name__ == "__main__":
    main()
