"""The server's settings. Nothing here listens anywhere but on loopback."""

import asyncio
import re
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

from fairness.ui import server
from fairness.workspace.address import Address
from fairness.workspace.state import Workspace

ANY_HOST = "--server.allowedHosts=*"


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
    monkeypatch.setattr(server, "SWEEP_SECONDS", 0.02)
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
        sweeper = asyncio.create_task(server._drop_closed_sessions())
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
        assert server._sweep(runtime)
        assert len(files._file_metadata) == 1, "someone else's download was deleted on its way"
        runtime.stop()
        await runtime.stopped

    with ThreadPoolExecutor() as pool:  # Playwright may have an event loop in this thread
        pool.submit(asyncio.run, visit()).result()
