"""The build back end (PEP 517 and 660) for pip. `make` builds the shared library, which goes into
the wheel. It links to this machine's SuiteSparse and BLAS, so the wheel serves only its like."""

import base64
import hashlib
import io
import os
import re
import subprocess
import sysconfig
import tarfile
import zipfile
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
SOURCES = ROOT / "src" / "python"
BASE = (ROOT / "include" / "leraybq" / "base.h").read_text(encoding="utf-8")
VERSION = ".".join(re.findall(r"#define LBQ_VERSION_\w+ (\d+)", BASE))
NAME, SONAME = f"leraybq-{VERSION}", f"libleraybq.so.{VERSION.split('.')[0]}"
TAG = "py3-none-" + re.sub(r"\W", "_", sysconfig.get_platform())
METADATA = f"""Metadata-Version: 2.2
Name: leraybq
Version: {VERSION}
Summary: Buoyant incompressible flow with Leray regularisation
Requires-Python: >=3.10
Requires-Dist: numpy>=1.21
Provides-Extra: plot
Requires-Dist: matplotlib>=3.6; extra == "plot"
""".encode()
WHEEL = f"Wheel-Version: 1.0\nGenerator: leraybq\nRoot-Is-Purelib: false\nTag: {TAG}\n".encode()
SDIST = "LICENSE Makefile README.md pyproject.toml include lib mk scripts src/python".split()


def build_library(folder: str) -> Path:
    command = ["make", f"-j{os.cpu_count() or 1}", f"BUILD={folder}", f"{folder}/libleraybq.so"]
    try:
        subprocess.run(command, cwd=ROOT, check=True)
    except (OSError, subprocess.CalledProcessError) as error:
        raise SystemExit(
            f"cannot build libleraybq: {error}\n"
            "It needs make, a C compiler and SuiteSparse; `make deps lib` installs the last two."
        ) from None
    return ROOT / folder / SONAME


def record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def write_wheel(folder: str, files: dict[str, bytes]) -> str:
    info, wheel = f"{NAME}.dist-info", f"{NAME}-{TAG}.whl"
    about = {"METADATA": METADATA, "WHEEL": WHEEL, "LICENSE": (ROOT / "LICENSE").read_bytes()}
    files = files | {f"{info}/{name}": content for name, content in about.items()}
    record = "".join(record_line(*file) for file in files.items()) + f"{info}/RECORD,,\n"
    with zipfile.ZipFile(Path(folder, wheel), "w") as archive:
        for name, content in [*files.items(), (f"{info}/RECORD", record.encode())]:
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16  # a regular file that all may read
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return wheel


def build_wheel(
    wheel_directory: str, config_settings: Any = None, metadata_directory: Any = None
) -> str:
    paths = sorted([*SOURCES.rglob("*.py"), *SOURCES.rglob("py.typed")])
    files = {path.relative_to(SOURCES).as_posix(): path.read_bytes() for path in paths}
    files[f"leraybq/{SONAME}"] = build_library(os.environ.get("BUILD", "build")).read_bytes()
    return write_wheel(wheel_directory, files)


def build_editable(
    wheel_directory: str, config_settings: Any = None, metadata_directory: Any = None
) -> str:
    build_library("build")  # where the package in a checkout looks
    return write_wheel(wheel_directory, {"leraybq.pth": os.fsencode(f"{SOURCES}\n")})


def build_sdist(sdist_directory: str, config_settings: Any = None) -> str:
    """All that a wheel needs. `make dist` packs the whole project."""
    with tarfile.open(Path(sdist_directory, f"{NAME}.tar.gz"), "w:gz") as archive:
        for name in SDIST:
            archive.add(ROOT / name, f"{NAME}/{name}", filter=without_caches)
        entry = tarfile.TarInfo(f"{NAME}/PKG-INFO")
        entry.size = len(METADATA)
        archive.addfile(entry, io.BytesIO(METADATA))
    return f"{NAME}.tar.gz"


def without_caches(entry: tarfile.TarInfo) -> tarfile.TarInfo | None:
    return None if "__pycache__" in entry.name else entry
