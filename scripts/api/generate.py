"""Writes the Fortran module, the Python bindings and the API reference from the public headers."""

import argparse
import sys
from pathlib import Path

from fortran import write_module
from headers import ApiError, read_api, read_header
from python_methods import write_methods
from python_raw import write_raw
from reference import write_reference

ROOT = Path(__file__).resolve().parents[2]
PACKAGE = "src/python/leraybq"


def generate(check: bool) -> None:
    api = read_api(ROOT / "include")
    companion = read_header(ROOT / "include" / "petsc", "leraybq_petsc.h")  # for C alone
    texts = {
        "include/leraybq_checked.f90": write_module(api, checked=True),
        "include/leraybq.f90": write_module(api),
        f"{PACKAGE}/raw.py": write_raw(api),
        f"{PACKAGE}/_methods.py": write_methods(api, ROOT / PACKAGE),
        "docs/api.md": write_reference([*api, companion]),
    }
    for name, text in texts.items():
        path = ROOT / name
        if path.exists() and path.read_text(encoding="utf-8") == text:
            continue
        if check:
            raise ApiError(f"{name} does not match the headers: run `make generate`")
        path.write_text(text, encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="only compare with what is there")
    try:
        generate(parser.parse_args().check)
    except ApiError as error:
        sys.exit(f"error: {error}")


if __name__ == "__main__":
    main()
