"""Reads checkpoints as docs/output-formats.md describes them, and checks their known content."""
import struct
import sys
import zlib

from polynomials import ARRAYS, SCALAR_ARRAYS, VERSION_3_ARRAYS, is_vector, polynomial

BOUNDS = ["lower_bound", "upper_bound", "heating", "cooling"]
VERSION_3_REALS = {"earlier_step_size": 0.25, "third_step_size": 0.375, "proposed_step_size": 0.5,
                   "age": 1.25, "window": 1.125, "earlier_window": 1, "third_window": 0.75,
                   "roughness": 0.625}
NAMES = [b"salt", b"Dye_56789" + b"_123456789" * 5 + b"_123"]


def read_sections(path):
    data = open(path, "rb").read()
    magic, version = struct.unpack_from("<8sq", data)
    assert magic == b"\x89LBQ\r\n\x1a\n"
    assert zlib.crc32(data[:-8]) == int.from_bytes(data[-8:], "little")
    sections, at = {}, 16
    while at < len(data):
        name, count = struct.unpack_from("<24sq", data, at)
        sections[name.rstrip(b"\0").decode()] = data[at + 32:at + 32 + 8 * count]
        at += 32 + 8 * count
    assert at == len(data) and list(sections)[-1] == "checksum"
    added = {"mesh": 1, "further_scalars": 2, "age": 3, "eddy_viscosity": 4}
    assert version == max(first for name, first in added.items() if name in sections)
    return sections


def check(path):
    sections = read_sections(path)

    def words(name, kind="d"):
        return struct.unpack(f"<{len(sections[name]) // 8}{kind}", sections[name])

    dimension, cells, degree, lower, continuous, count, cell_hash, twin_hash = words("mesh", "q")
    assert (dimension, cells, degree, count) in [(2, 18, 2, 49), (3, 6, 3, 64)]
    assert (lower, continuous) == (degree - 1, 1)
    assert [words(name, "q")[0] for name in ["step", "computed", "scaling"]] == [7, 1, 2]
    assert [words(name)[0] for name in ["time", "time_rounding", "step_size", "indicator_maximum",
                                        "largest_speed", "largest_range"]
            ] == [1.5, 2**-55, 0.125, 3, 100, 200]
    points = list(zip(*[iter(words("points"))] * dimension))
    assert len(points) == count
    arrays = ARRAYS
    if "further_scalars" in sections:
        arrays = ARRAYS + SCALAR_ARRAYS
        assert words("further_scalars", "q") == (len(NAMES),)
        for s, name in enumerate(NAMES, 1):
            assert sections[f"name_{s}"] == name.ljust(64, b"\0")
            assert [words(f"{member}_{s}") for member in ["largest_range", *BOUNDS]
                    ] == [(200 + s,), (-1000 - s,), (2000 + s,), (0.25 + s,), (0.5 + s,)]
    if "age" in sections:
        arrays = arrays + VERSION_3_ARRAYS[:12 if "further_scalars" in sections else 6]
        assert {name: words(name)[0] for name in VERSION_3_REALS} == VERSION_3_REALS
        assert words("proposed_order", "q") == (3,)
        assert (words("velocity_trend"), words("trend")) == ((1, 2, 3, 4), (5, 6, 7, 8))
    if "eddy_viscosity" in sections and "further_scalars" in sections:
        assert words("eddy_viscosity") == tuple(k / 8 for k in range(cells))
        assert words("long_step_size") == (0.875,)
        assert words("steadiness") == tuple(k / 32 for k in range(cells))
        assert words("penalty_pressure") == tuple(5 - k / 4 for k in range(3 * cells))
    for name in arrays:
        components = dimension if is_vector(name) else 1
        values = words(name)
        if name == "pressure":  # its first points are the mesh's nodes too
            values = values[:16 if dimension == 2 else 8]
        else:
            assert len(values) == count * components
        for k, value in enumerate(values):
            expected = polynomial(name, k % components, degree, cell_hash != twin_hash,
                                  *points[k // components])
            assert abs(value - expected) < 1e-13, (path, name, k)
    return sections


# The file just written has every section of the stored one, and those of the limiter.
stored, written = map(check, sys.argv[1:])
assert set(written) >= set(stored) | set(BOUNDS) | set(VERSION_3_REALS)
assert zlib.crc32(written["cells"]) == struct.unpack("<8q", written["mesh"])[6]
assert all(len(written[name]) == 8 for name in BOUNDS)
