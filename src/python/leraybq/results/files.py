"""The files of a result folder: history.csv, the PVD file, and the VTU files that it lists."""

import csv
import io
import xml.etree.ElementTree as ElementTree
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._arrays import Array
from .._handle import FilePath
from ..errors import FormatError

Indices = NDArray[np.int64]

DIMENSIONS = {5: 2, 22: 2, 69: 2, 10: 3, 24: 3, 71: 3}  # of VTK's types of cell


@dataclass(frozen=True)
class Level:
    """The fields at one time. Points and vectors have a column for each axis of the mesh. Each row
    of `cells` has the points of a triangle or tetrahedron of any degree, in VTK's order."""

    time: float
    points: Array
    cells: Indices
    fields: dict[str, Array]


def read_history(folder: FilePath) -> dict[str, Array]:
    """The columns by their names. A row that is still being written is left out."""
    path = Path(folder, "history.csv")
    try:
        text = path.read_text(encoding="utf-8")
        names, *rows = csv.reader(io.StringIO(text[: text.rfind("\n") + 1]))
        return dict(zip(names, np.array(rows, dtype=float).reshape(len(rows), len(names)).T))
    except (ValueError, csv.Error) as error:
        raise FormatError(f"{path} is no table of numbers under a row of names: {error}") from None


def find_series(path: Path) -> list[Path]:
    if not path.is_dir():
        return [path]
    return list(path.glob("fields.pvd")) or sorted(path.glob("*.pvd"))


def list_levels(run: FilePath) -> dict[float, Path]:
    """The file of each time, in rising order, for a PVD file or the folder that holds it."""
    series = find_series(Path(run))
    if len(series) > 1:
        raise FormatError(f"{run} holds several series: name one, such as {series[0]}")
    try:
        entries = [e.attrib for path in series for e in ElementTree.parse(path).iter("DataSet")]
        return dict(sorted((float(e["timestep"]), series[0].parent / e["file"]) for e in entries))
    except (ElementTree.ParseError, KeyError, ValueError) as error:
        raise FormatError(f"{series[0]} is no PVD file: {error}") from None


def parse_vtu(content: bytes) -> Level:
    """The layout that the library writes: raw arrays after the XML, each after its size."""
    end = content.index(b'<AppendedData encoding="raw">')
    start = content.index(b"_", end) + 1
    root = ElementTree.fromstring(content[:end] + b"</VTKFile>")
    if root.get("header_type") != "UInt64" or "compressor" in root.attrib:
        raise ValueError("its arrays are packed in another way")
    order: Any = "<" if root.attrib["byte_order"] == "LittleEndian" else ">"

    def arrays(parent: str) -> dict[str, NDArray[Any]]:
        found = {}
        for tag in root.iterfind(f".//{parent}/DataArray"):
            kind = np.dtype(tag.attrib["type"].lower()).newbyteorder(order)
            at, width = start + int(tag.attrib["offset"]), int(tag.get("NumberOfComponents", 1))
            size = int(np.frombuffer(content, f"{order}u8", 1, at)[0])
            values = np.frombuffer(content, kind, size // kind.itemsize, at + 8)
            found[tag.attrib["Name"]] = values.reshape(-1, width) if width > 1 else values
        return found

    def in_space(values: NDArray[Any]) -> Array:
        return (values[:, :dimension] if values.ndim > 1 else values).astype(float)

    cells = arrays("Cells")
    dimension, count = DIMENSIONS[cells["types"][0]], len(cells["types"])
    return Level(
        float(arrays("FieldData")["TimeValue"][0]),
        in_space(arrays("Points")["points"]),
        cells["connectivity"].reshape(count, -1).astype(np.int64),
        {name: in_space(values) for name, values in arrays("PointData").items()},
    )


def join(pieces: list[Level]) -> Level:
    """Points that ranks share stay once for each."""
    firsts = np.cumsum([0, *(len(piece.points) for piece in pieces)])
    return Level(
        pieces[0].time,
        np.concatenate([piece.points for piece in pieces]),
        np.concatenate([piece.cells + first for piece, first in zip(pieces, firsts)]),
        {name: np.concatenate([p.fields[name] for p in pieces]) for name in pieces[0].fields},
    )


def read_level(path: FilePath) -> Level:
    """From a VTU file, or from a PVTU file with a piece for each rank."""
    path = Path(path)
    try:
        if path.suffix != ".pvtu":
            return parse_vtu(path.read_bytes())
        pieces = ElementTree.parse(path).iter("Piece")
        return join([read_level(path.parent / piece.attrib["Source"]) for piece in pieces])
    except FormatError:
        raise
    except (ElementTree.ParseError, LookupError, ValueError, TypeError, OverflowError) as error:
        raise FormatError(f"{path} is damaged, or was not written by libleraybq: {error}") from None
