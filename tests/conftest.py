from collections.abc import Iterator
from pathlib import Path

import pytest

from tests.support import private_jupyter
from tests.support.client import Kernel, start
from tests.support.lab import Lab, open_lab


@pytest.fixture(scope="session", autouse=True)
def jupyter() -> Iterator[Path]:
    """Every test finds the built program as the kernel `gramatika`."""
    with private_jupyter() as home:
        yield home


@pytest.fixture
def kernel() -> Iterator[Kernel]:
    with start() as kernel:
        yield kernel


# Playwright holds the thread's event loop, which jupyter_client needs back for the next module.
@pytest.fixture(scope="module")
def lab(tmp_path_factory: pytest.TempPathFactory) -> Iterator[Lab]:
    with open_lab(tmp_path_factory.mktemp("lab")) as lab:
        yield lab
