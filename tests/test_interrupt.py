"""Long work: its progress, and how it is stopped."""

import signal
import time

import nbformat
import pytest
from nbclient import NotebookClient

from tests.support import PATIENCE, eventually
from tests.support.client import Kernel
from tests.support.slow import LONG_CELL, SLOW


def interrupt(kernel: Kernel, code: str, how) -> float:
    """Return how long a running cell takes to end."""
    request = kernel.client.execute(code)
    next(m for m in kernel.published(request) if m["msg_type"] == "execute_input")
    time.sleep(0.3)
    began = time.perf_counter()
    how()
    assert kernel.collect(request).reply.get("ename") == "KeyboardInterrupt"
    return time.perf_counter() - began


@pytest.mark.parametrize("work", SLOW)
def test_an_interrupt_is_prompt_and_keeps_the_state(kernel: Kernel, work):
    definition, command = SLOW[work]
    kernel.ok(definition)
    before = kernel.ok("%list\n%show").text
    # A busy machine can delay any one attempt.
    assert any(interrupt(kernel, command, kernel.manager.interrupt_kernel) < 0.2 for _ in range(5))
    assert kernel.ok("%list\n%show").text == before
    assert "<img" in kernel.ok("S -> aS | b\n%cyk ab").data("text/html")[-1]


def test_sigint_interrupts_too(kernel: Kernel):
    interrupt(kernel, LONG_CELL, lambda: kernel.manager.signal_kernel(signal.SIGINT))
    kernel.ok("%first")


def test_progress_shows_in_place_while_control_answers(kernel: Kernel):
    request = kernel.client.execute(LONG_CELL)
    shown = (m for m in kernel.published(request) if m["content"].get("transient"))
    first, second = next(shown), next(shown)
    assert (first["msg_type"], second["msg_type"]) == ("display_data", "update_display_data")
    assert first["content"]["transient"] == second["content"]["transient"]
    assert "%cyk" in first["content"]["data"]["text/plain"]
    kernel.client.control_channel.send(kernel.client.session.msg("kernel_info_request", {}))
    assert kernel.client.get_control_msg(timeout=PATIENCE)["msg_type"] == "kernel_info_reply"
    kernel.client.shutdown()
    assert kernel.manager.provisioner.process.wait(PATIENCE) == 0


def test_progress_leaves_no_trace_in_nbclient():
    cells = [nbformat.v4.new_code_cell(code) for code in (SLOW["cyk"][0], LONG_CELL)]
    notebook = nbformat.v4.new_notebook(cells=cells)
    options = {"timeout": 2, "interrupt_on_timeout": True, "allow_errors": True}
    NotebookClient(notebook, kernel_name="gramatika", **options).execute()
    quick, slow = notebook.cells
    assert slow.outputs[:-1] == quick.outputs
    assert slow.outputs[-1].ename == "KeyboardInterrupt"


def test_memory_is_given_back_after_long_work(kernel: Kernel):
    kernel.ok("S -> SS | a | b")
    idle = kernel.megabytes()
    request = kernel.client.execute("%tree " + "ab" * 400)
    eventually(lambda: kernel.megabytes() > idle + 100)
    time.sleep(1)
    kernel.manager.interrupt_kernel()
    kernel.collect(request)
    eventually(lambda: kernel.megabytes() < idle + 50, timeout=30)
