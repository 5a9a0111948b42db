"""A long call lets other threads run, and stops when a signal handler raises."""

import os
import signal
import threading
from collections.abc import Iterator
from typing import Any

import pytest
from shapes import BLUE, RED, banks

import geoleash
from geoleash import _core

# The partition method makes little input into a second of work.
LONG = banks(0, 100_000)


@pytest.fixture
def ctrl_c() -> Iterator[threading.Timer]:
    """Once started, it sends SIGINT from a thread, which can run only while the GIL is free."""
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    timer = threading.Timer(0.02, os.kill, (os.getpid(), signal.SIGINT))
    yield timer
    timer.cancel()
    signal.signal(signal.SIGINT, previous)


def test_ctrl_c_cancels_the_search_and_leaves_the_pair_usable(ctrl_c: threading.Timer) -> None:
    pair = geoleash.Pair(*LONG, metric="l1", method="partition")

    def handler(*_: object) -> None:
        assert geoleash.distance(RED, BLUE) == 7  # a handler may use the library too
        raise KeyboardInterrupt

    signal.signal(signal.SIGINT, handler)
    ctrl_c.start()
    with pytest.raises(KeyboardInterrupt):
        pair.distance()
    interrupted = pair.facts()["partition_decisions"]
    assert pair.distance() == pytest.approx(geoleash.distance(*LONG), rel=1e-12)
    whole = pair.facts()["partition_decisions"] - interrupted
    assert interrupted < whole


def test_ctrl_c_cancels_every_thread_of_a_batch(
    ctrl_c: threading.Timer, monkeypatch: pytest.MonkeyPatch
) -> None:
    ask, events = _core.batch_ask, []

    def watched_ask(*arguments: Any) -> Any:
        events.append("started")
        if len(events) == 2:
            ctrl_c.start()
        answers = ask(*arguments)
        events.append("finished")
        return answers

    monkeypatch.setattr(_core, "batch_ask", watched_ask)
    with pytest.raises(KeyboardInterrupt):
        geoleash.distance([LONG[0]] * 6, [LONG[1]] * 6, method="partition", errors="nan", threads=2)
    assert set(events) == {"started"}
    assert not [thread for thread in threading.enumerate() if thread.name.startswith("geoleash")]
