"""The kernel's life with a real client."""

import signal
import subprocess
import sys
import time

import psutil
import pytest
import zmq
from jupyter_client.session import Session

from tests.support import PATIENCE, ROOT, eventually
from tests.support.client import Kernel, start, wait_until_ready

GRAMMAR = "S -> aSb | ab"


@pytest.mark.parametrize("transport", ["tcp", "ipc"])
def test_state_lasts_until_a_restart(transport, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with start(transport=transport) as kernel:
        for killed in (False, True):  # A killed kernel leaves its ipc sockets behind.
            assert kernel.ok(GRAMMAR).reply["execution_count"] == 1
            assert kernel.ok("%first --json").data("application/json")[0]["first"] == {"S": ["a"]}
            kernel.manager.restart_kernel(now=killed)
            wait_until_ready(kernel.client)
            assert kernel.run("%first", store_history=False).status == "error"


def test_tables_are_display_data_without_json(kernel: Kernel):
    result = kernel.ok(f"{GRAMMAR}\n%first\n%cyk aabb")
    assert {m["msg_type"] for m in result.outputs} == {"display_data"}
    for message in result.outputs:
        forms = set(message["content"]["data"])
        assert {"text/plain", "text/html"} <= forms
        assert not forms & {"application/json", "image/svg+xml"}


def test_an_error_shows_its_place_and_keeps_the_state(kernel: Kernel):
    kernel.ok(GRAMMAR)
    result = kernel.run("%first\n%folow")
    shown = "\n".join(result.reply["traceback"])
    assert "%folow" in shown and "^" in shown and "%follow" in shown
    assert [m["msg_type"] for m in result.outputs] == ["display_data", "error"]
    assert result.reply["execution_count"] == 2
    kernel.ok("%follow")


@pytest.mark.parametrize(("stop", "rest"), [(True, "aborted"), (False, "ok")])
def test_stop_on_error(kernel: Kernel, stop, rest):
    cells = [GRAMMAR, "%nonsense", "%first", "%follow"]
    requests = [kernel.client.execute(code, stop_on_error=stop) for code in cells]
    assert [kernel.collect(r).status for r in requests] == ["ok", "error", rest, rest]
    kernel.ok("%first")


def test_cursors_count_code_points(kernel: Kernel):
    code = "𝔸 → Ś | \\eps | b"
    reply = kernel.reply(kernel.client.complete(code, code.index(" | b")))
    assert reply["matches"] == ["ε"]
    assert code[reply["cursor_start"] : reply["cursor_end"]] == "\\eps"


@pytest.mark.parametrize("ping", [b"ping", b""])
def test_heartbeat(kernel: Kernel, ping):
    with kernel.manager.connect_hb() as socket:
        socket.send(ping)
        assert socket.poll(PATIENCE * 1000, zmq.POLLIN) and socket.recv() == ping


def test_an_empty_key_means_no_signing():
    with start(session=Session(key=b"")) as kernel:
        assert kernel.manager.get_connection_info()["key"] == b""
        kernel.ok(GRAMMAR)


@pytest.mark.parametrize("channel", ["shell_channel", "control_channel"])
def test_shutdown_is_answered_in_full(kernel: Kernel, channel):
    request = kernel.client.session.msg("shutdown_request", {"restart": False})
    getattr(kernel.client, channel).send(request)
    assert len(list(kernel.published(request["msg_id"]))) == 1  # busy, and then idle
    replies = iter(lambda: getattr(kernel.client, channel).get_msg(timeout=PATIENCE), None)
    reply = next(m for m in replies if m["msg_type"] == "shutdown_reply")
    assert reply["content"] == {"status": "ok", "restart": False}
    assert kernel.manager.provisioner.process.wait(PATIENCE) == 0


def test_an_interrupt_while_idle_is_harmless(kernel: Kernel):
    kernel.ok(GRAMMAR)
    kernel.manager.signal_kernel(signal.SIGINT)
    # Both must arrive before the next cell, which they would rightly stop. A signal has no reply.
    time.sleep(1)
    kernel.client.control_channel.send(kernel.client.session.msg("interrupt_request", {}))
    assert kernel.client.get_control_msg(timeout=PATIENCE)["msg_type"] == "interrupt_reply"
    assert kernel.client.kernel_info(reply=True, timeout=PATIENCE)["content"]["status"] == "ok"
    kernel.ok("%first")


def test_the_kernel_and_its_children_exit_with_their_parent():
    script = f"""
from tests.support.client import start
with start() as kernel:
    kernel.ok({GRAMMAR!r} + "\\n%cyk ab")
    print("ready", flush=True)
    input()
"""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", script], cwd=ROOT, **pipes) as parent:
        assert parent.stdout.readline() == b"ready\n"
        family = psutil.Process(parent.pid).children(recursive=True)
        assert family
        parent.kill()
        eventually(lambda: all(map(has_ended, family)))


def has_ended(process: psutil.Process) -> bool:
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True
