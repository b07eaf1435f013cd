"""A class on one server. Each student speaks Streamlit's protocol, opens a link and presses Run."""

import asyncio
import threading
import time
from contextlib import suppress

import psutil
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import connect

from tests.benchmark.measure import duration
from tests.ui import browser

LINK = "sample=paper_20x20&bands=20&polish=10&run_seed={}"
STUDENTS, PATIENCE = 30, 240


def classroom():
    yield "who", "slowest to open the link", "slowest to see the end", "against one", "memory"
    alone = None
    for who, seeds in {
        "one student": [0],
        f"{STUDENTS} on one link": [0] * STUDENTS,
        f"{STUDENTS} with their own seeds": range(STUDENTS),
    }.items():
        with browser.server() as (address, server):  # a new one, which has computed no run yet
            (opened, seen), memory = _with_memory(server.pid, lesson(address, seeds))
        alone = alone or seen
        yield who, duration(opened), duration(seen), f"{seen / alone:.1f}×", f"{memory:.0f} MB"


async def lesson(address, seeds):
    """The slowest student's seconds to open the link, and from Run to the last generation."""
    everyone = asyncio.Barrier(len(seeds))
    students = asyncio.gather(*(_student(address, seed, everyone) for seed in seeds))
    return [max(times) for times in zip(*await asyncio.wait_for(students, PATIENCE), strict=True)]


async def _student(address, seed, everyone):
    stream = address.replace("http", "ws") + "/_stcore/stream"
    options = {"subprotocols": ["streamlit"], "max_size": None, "ping_interval": None}
    async with connect(stream, **options) as socket:

        async def send(button=None):
            message = BackMsg()
            message.rerun_script.page_name = "genetic"
            message.rerun_script.query_string = LINK.format(seed)
            if button:
                message.rerun_script.widget_states.widgets.add(id=button, trigger_value=True)
            await socket.send(message.SerializeToString())

        async def until(is_wanted):
            while not is_wanted(message := ForwardMsg.FromString(await socket.recv())):
                assert not message.delta.new_element.HasField("exception"), "the page failed"
            return message

        start = time.perf_counter()
        await send()
        run = await until(lambda message: message.delta.new_element.button.label == "Run")
        await until(lambda message: message.HasField("script_finished"))
        opened = time.perf_counter() - start
        await everyone.wait()
        start = time.perf_counter()
        await send(run.delta.new_element.button.id)
        # The server sends these words only once the run has had the time to play.
        await until(lambda message: b"Generation 200 of 200" in message.SerializeToString())
        return opened, time.perf_counter() - start


def _with_memory(pid, coroutine):
    """The coroutine's result, and the most MB that the server and its workers held together."""
    server, done, peak = psutil.Process(pid), threading.Event(), 0

    def watch():
        nonlocal peak
        while not done.wait(0.25):
            with suppress(psutil.Error):
                peak = max(peak, sum(p.memory_info().rss for p in (server, *server.children())))

    threading.Thread(target=watch, daemon=True).start()
    result = asyncio.run(coroutine)
    done.set()
    return result, peak / 1e6
