"""The reader of the checkout's Python package, which need not be installed."""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "src" / "python"))

from leraybq.results import read_history, read_slice as read_frame  # noqa: E402

__all__ = ["read_frame", "read_history"]
