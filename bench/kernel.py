"""The kernel beside ipykernel, both through jupyter_client."""

import json
import statistics
import time
from collections.abc import Iterator
from typing import Any

import zmq

from bench.harness import ROOT, Row, timed
from tests.support import private_jupyter
from tests.support.client import Kernel, launch, start

FIVE_RULES = "S -> A B\nA -> a A | ε\nB -> b B | c"


def round_trip(kernel: Kernel, code: str) -> float:
    """From the request until the client has the reply, every output and the idle."""
    return timed(lambda: kernel.ok(code))


def start_time(name: str) -> float:
    """From starting the process until it answers kernel_info."""
    began = time.perf_counter()
    with launch(name) as manager, zmq.Context() as context, context.socket(zmq.DEALER) as shell:
        shell.reconnect_ivl = 2  # The default of 100 ms would be most of what is measured.
        shell.connect(f"tcp://{manager.ip}:{manager.shell_port}")
        manager.session.send(shell, "kernel_info_request", {})
        shell.recv_multipart()
        return time.perf_counter() - began


def worked_examples(ours: Kernel) -> Iterator[tuple[float, str]]:
    cases: list[dict[str, Any]] = json.loads(
        (ROOT / "testdata/cases/worked-examples.json").read_text("utf-8")
    )
    for case in cases:
        cells = [case["cell"], *(check["command"] for check in case["checks"])]
        passes = []
        for _ in range(5):
            ours.ok("%reset")
            passes.append([round_trip(ours, cell) for cell in cells])
        for cell, times in zip(cells, zip(*passes, strict=True), strict=True):
            yield statistics.median(times), f"{cell.split()[0]} in {case['id']}"


def measure() -> Iterator[Row]:
    with private_jupyter():
        starts = [(start_time("gramatika"), start_time("python3")) for _ in range(7)]
        our_start, their_start = map(statistics.median, zip(*starts, strict=True))
        yield Row("Start of the kernel", our_start, "ipykernel", their_start, 1)

        with start() as ours, start("python3") as theirs:
            ours.ok(FIVE_RULES)
            trips = [(round_trip(ours, "%first"), round_trip(theirs, "1")) for _ in range(300)]
            first, one = map(statistics.median, zip(*trips, strict=True))
            yield Row("%first on five rules", first, "ipykernel, `1`", one, 1)
            yield Row(
                "Memory after that", ours.megabytes(), "ipykernel", theirs.megabytes(), 1, "MB"
            )

            cells = list(worked_examples(ours))
            median = statistics.median(seconds for seconds, _ in cells)
            yield Row(
                f"Worked examples, median of {len(cells)} cells", median, "ipykernel, `1`", one, 10
            )
            seconds, cell = max(cells)
            yield Row(f"Worked examples, slowest cell ({cell})", seconds, "ipykernel, `1`", one, 10)
