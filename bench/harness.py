"""What the benchmarks share: a row of the table, and ways to measure."""

import json
import os
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
GRAMATIKA = Path(os.environ.get("GRAMATIKA", ROOT / "gramatika")).resolve()

# A child's peak memory starts at its parent's, so a small process does the starting.
_METER = """
import os, sys, time
start = time.perf_counter()
_, status, usage = os.wait4(os.posix_spawn(sys.argv[1], sys.argv[1:], os.environ), 0)
print(time.perf_counter() - start, usage.ru_maxrss, file=sys.stderr)
sys.exit(os.waitstatus_to_exitcode(status))
"""


@dataclass(frozen=True)
class Row:
    """One comparison. Its goal is met if `ours / theirs` is at most `at_most`."""

    work: str
    ours: float
    against: str
    theirs: float
    at_most: float
    unit: str = "s"

    @property
    def ratio(self) -> float:
        return self.ours / self.theirs


@dataclass(frozen=True)
class Run:
    """A whole process: its wall time, its peak memory and what it printed."""

    seconds: float
    megabytes: float
    output: str

    @property
    def results(self) -> list[dict[str, Any]]:
        """The objects that `--json` printed, one for each command."""
        return [json.loads(line) for line in self.output.splitlines()]


def run(cells: str, *options: str, repeat: int = 3) -> Run:
    """Give the text to `gramatika run`, and return the fastest of several runs."""
    return min((_run_once(cells, options) for _ in range(repeat)), key=lambda r: r.seconds)


def _run_once(cells: str, options: tuple[str, ...]) -> Run:
    command = [sys.executable, "-S", "-c", _METER, str(GRAMATIKA), "run", *options, "-"]
    done = subprocess.run(command, input=cells, capture_output=True, encoding="utf-8", check=False)
    if done.returncode != 0:
        raise RuntimeError(f"gramatika failed:\n{done.stdout[-2000:]}{done.stderr[-2000:]}")
    seconds, peak = done.stderr.split()[-2:]
    unit = 1 if sys.platform == "darwin" else 1024
    return Run(float(seconds), int(peak) * unit / 1e6, done.stdout)


def timed(work: Callable[[], object], repeat: int = 1) -> float:
    """Return the least wall time of several calls."""
    times = []
    for _ in range(repeat):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)
