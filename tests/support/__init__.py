"""What the tests, the screenshots and the kernel's benchmark share."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TypeVar
from unittest import mock

ROOT = Path(__file__).resolve().parents[2]
GRAMATIKA = Path(os.environ.get("GRAMATIKA", ROOT / "gramatika")).resolve()
NOTEBOOKS = sorted((ROOT / "notebooks").glob("*.ipynb"))
# Long enough for a loaded machine. Only a failing test waits this long.
PATIENCE = 120

T = TypeVar("T")


@contextmanager
def private_jupyter() -> Iterator[Path]:
    """Register the built kernel in new Jupyter folders, and keep the user's own out of it."""
    with tempfile.TemporaryDirectory(prefix="jupyter-") as name:
        home = Path(name)
        env = {
            "JUPYTER_DATA_DIR": str(home / "data"),
            "JUPYTER_PATH": str(home / "data"),
            "JUPYTER_CONFIG_DIR": str(home / "config"),
            "JUPYTER_RUNTIME_DIR": str(home / "runtime"),
            "IPYTHONDIR": str(home / "ipython"),
            "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
        }
        with mock.patch.dict(os.environ, env):
            subprocess.run([GRAMATIKA, "install"], check=True, stdout=subprocess.DEVNULL)
            yield home


def eventually(probe: Callable[[], T | None], timeout: float = PATIENCE) -> T:
    """Return the first true value of `probe`."""
    deadline = time.monotonic() + timeout
    while not (value := probe()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"nothing happened in {timeout} s")
        time.sleep(0.02)
    return value
