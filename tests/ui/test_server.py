"""The server's settings. Nothing here listens anywhere but on loopback."""

import asyncio
import os
import re
import subprocess
import sys
import weakref
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from types import SimpleNamespace

import pytest
import streamlit
from streamlit import net_util
from streamlit.runtime.memory_media_file_storage import MemoryMediaFileStorage
from streamlit.runtime.memory_session_storage import MemorySessionStorage
from streamlit.runtime.memory_uploaded_file_manager import MemoryUploadedFileManager
from streamlit.runtime.runtime import Runtime, RuntimeConfig
from streamlit.runtime.uploaded_file_manager import UploadedFileRec

from fairness.reading.home import HOME
from fairness.ui import closed_tabs, server
from fairness.workspace.address import Address
from fairness.workspace.workspace import Workspace
from tests.deadlines import wait_until
from tests.ui.browser import free_port

ANY_HOST = "--server.allowedHosts=*"
# Starts the dashboard as `fairness` or `streamlit run` does, but on loopback whatever the address,
# and with both of Streamlit's look-ups stubbed.
STUBBED = """
import sys
from streamlit import net_util
from streamlit.web import cli
from streamlit.web.server.starlette import starlette_server
from fairness.cli import main

net_util.get_external_ip = lambda: print("LOOKED UP", flush=True)
net_util.get_internal_ip = lambda: "127.0.0.2"
bind = starlette_server._bind_server_socket
starlette_server._bind_server_socket = lambda _, __, *rest: bind("127.0.0.1", "127.0.0.1", *rest)
(cli.main if sys.argv[1] == "run" else main)(sys.argv[1:])
"""


def in_a_loop(coroutine):
    with ThreadPoolExecutor() as pool:  # Playwright may have an event loop in this thread
        return pool.submit(asyncio.run, asyncio.wait_for(coroutine, 60)).result()


def output_until(words, folder, *arguments, **environment):
    """What a server prints, up to the moment at which it has printed these words."""
    log = folder / "output.txt"
    with log.open("w") as output:
        process = subprocess.Popen(
            [sys.executable, "-c", STUBBED, *map(str, arguments)],
            env=os.environ | {"PYTHONPATH": str(HOME)} | environment,
            cwd=folder,
            stdout=output,
        )
    try:
        wait_until(lambda: words in log.read_text() or process.poll() is not None)
    finally:
        process.kill()
        process.wait(30)
    assert words in log.read_text()
    return log.read_text()


@pytest.mark.parametrize(
    "command",
    [
        ["--host", "0.0.0.0", "--no-browser", "--port"],
        [
            "run",
            HOME / "dashboard.py",
            "--server.address=0.0.0.0",
            "--server.headless=1",
            "--server.port",
        ],
    ],
    ids=["fairness", "streamlit run"],
)
def test_a_shared_server_starts_without_looking_up_its_outside_address(command, tmp_path):
    port = free_port()
    assert "LOOKED UP" not in output_until(f"http://127.0.0.2:{port}", tmp_path, *command, port)


def test_the_command_opens_the_browser(tmp_path):
    port, browser = free_port(), tmp_path / "browser.py"
    browser.write_text("import sys; print('Opened', sys.argv[1])")
    command = f'"{sys.executable}" "{browser}" %s'
    output_until(f"Opened http://127.0.0.1:{port}", tmp_path, "--port", port, BROWSER=command)


@pytest.mark.parametrize("asked_for", [False, True])
def test_a_server_on_the_next_port_says_where_kept_work_is(asked_for, monkeypatch, capsys):
    options = {"server.address": "127.0.0.1", "server.port": 8502, "server.headless": True}
    stub = SimpleNamespace(get_option=options.get, is_manually_set=lambda _: asked_for)
    monkeypatch.setattr(server, "config", stub)
    server.announce()
    said = capsys.readouterr().out
    assert "is at http://127.0.0.1:8502" in said
    assert ("will show only at http://127.0.0.1:8501" in said) == (not asked_for)


def test_a_sweep_that_fails_is_logged_once_and_tried_again(monkeypatch, caplog):
    tries = []
    renamed = SimpleNamespace(exists=lambda: True, get_instance=lambda: tries.append(1))
    monkeypatch.setattr(closed_tabs, "runtime", renamed)
    monkeypatch.setattr(closed_tabs, "SWEEP_SECONDS", 0.001)

    async def serve():
        sweeper = asyncio.create_task(closed_tabs.sweep_forever())
        while len(tries) < 3 and not sweeper.done():
            await asyncio.sleep(0.01)
        assert sweeper.cancel()

    in_a_loop(serve())
    assert caplog.text.count("closed tabs could not be dropped") == 1


def test_the_users_allowed_hosts_win(monkeypatch):
    monkeypatch.delenv("STREAMLIT_SERVER_ALLOWED_HOSTS", raising=False)
    assert ANY_HOST in server.flags("0.0.0.0", None, browser=False)
    assert ANY_HOST not in server.flags("127.0.0.1", None, browser=False)
    monkeypatch.setenv("STREAMLIT_SERVER_ALLOWED_HOSTS", "fairness.example.org")
    assert not any("allowedHosts" in flag for flag in server.flags("0.0.0.0", 80, browser=False))


def test_every_outside_address_lookup_goes_through_the_function_that_is_replaced(monkeypatch):
    monkeypatch.setattr(net_util, "get_external_ip", lambda: "looked up")
    server.stop_address_lookup()
    assert net_util.get_external_ip() is None
    code = {path: path.read_text("utf-8") for path in Path(streamlit.__file__).parent.rglob("*.py")}
    own = code.pop(Path(net_util.__file__))
    asking = [part for part in own.split("\ndef ")[1:] if "CHECK_IP" in part]
    assert [part.split("(")[0] for part in asking] == ["get_external_ip"]
    assert not any(
        re.search(r"(?<!net_util\.)get_external_ip|checkip", text) for text in code.values()
    )


def test_a_renamed_lookup_stops_the_server(monkeypatch):
    monkeypatch.delattr(net_util, "get_external_ip")
    with pytest.raises(RuntimeError, match="outside addresses"):
        server.stop_address_lookup()


def test_a_closed_tabs_upload_is_dropped_though_nobody_else_comes(monkeypatch):
    monkeypatch.setattr(closed_tabs, "SWEEP_SECONDS", 0.02)
    monkeypatch.setattr(Runtime, "_instance", None)
    uploads = MemoryUploadedFileManager("/upload")
    config = RuntimeConfig(
        script_path=str(server.SHELL),
        media_file_storage=MemoryMediaFileStorage("/media"),
        uploaded_file_manager=uploads,
        session_storage=MemorySessionStorage(ttl_seconds=0.2),
    )

    async def visit():
        runtime = Runtime(config)
        await runtime.start()
        sweeper = asyncio.create_task(closed_tabs.sweep_forever())
        tab = runtime.connect_session(SimpleNamespace(client_context=None), {})
        session = runtime._session_mgr.get_session_info(tab).session  # held, as Streamlit may
        session.session_state["workspace"] = Workspace(Address())
        work = weakref.ref(session.session_state["workspace"])
        uploads.add_file(tab, UploadedFileRec("1", "team.csv", "text/csv", b"a,1"))
        runtime.disconnect_session(tab)
        assert uploads.get_files(tab, ["1"])
        for _ in range(500):
            await asyncio.sleep(0.02)
            if work() is None:
                break
        assert (work(), uploads.get_files(tab, ["1"])) == (None, [])
        sweeper.cancel()

        for _ in range(3):
            runtime.disconnect_session(
                runtime.connect_session(SimpleNamespace(client_context=None), {})
            )
        await asyncio.sleep(0.25)
        files = runtime.media_file_mgr
        files.execute_deferred(files.add_deferred(lambda: b"plan", "text/csv", "button"))
        assert closed_tabs.sweep(runtime)
        assert len(files._file_metadata) == 1, "someone else's download was deleted on its way"
        runtime.stop()
        await runtime.stopped

    in_a_loop(visit())
