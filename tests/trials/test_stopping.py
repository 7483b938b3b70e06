"""A signal may come at any moment, and mcmf still stops."""

import _thread
import os
import signal
import threading
import time

import psutil
import pytest
from support import posix_only

from mcmf_cli.errors import Error
from mcmf_cli.programs import processes
from mcmf_cli.programs.processes import threads
from mcmf_cli.trials.workers import in_order


def deaf_or_waiting(task):
    """One worker stops heeding SIGTERM, and the other then gives that one's number."""
    deaf, path = task
    if deaf:
        signal.signal(signal.SIGTERM, signal.SIG_IGN)
        path.with_name("new").write_text(str(os.getpid()))
        path.with_name("new").rename(path)
        time.sleep(60)
        path.with_name("outlived").touch()
        os._exit(0)
    while not path.exists():
        time.sleep(0.01)
    return int(path.read_text())


def test_a_worker_that_misses_its_signal_is_ended(tmp_path):
    results = in_order(deaf_or_waiting, [(deaf, tmp_path / "pid") for deaf in (False, True)], 2)
    worker = psutil.Process(next(results))
    results.close()
    assert psutil.wait_procs([worker], 30)[1] == []
    assert not (tmp_path / "outlived").exists()


@posix_only
def test_a_signal_during_a_reply_is_not_taken_for_the_keepers_death():
    def stop(*_):
        raise SystemExit

    keeper, before = processes.posix.Keeper(), signal.signal(signal.SIGUSR1, stop)
    try:
        with pytest.raises(SystemExit):
            threading.Timer(
                0.2, signal.pthread_kill, [threading.get_ident(), signal.SIGUSR1]
            ).start()
            keeper.reply()
    finally:
        signal.signal(signal.SIGUSR1, before)
    keeper.process.kill()
    with pytest.raises(Error, match="was killed"):
        keeper.reply()


def refused(*_):
    raise RuntimeError("can't start new thread")


@pytest.mark.parametrize("start", [refused, lambda *_: 1], ids=["refused", "dies"])
def test_a_thread_that_does_not_start_is_a_lack_of_memory(start, monkeypatch):
    monkeypatch.setattr(_thread, "start_new_thread", start)
    monkeypatch.setattr(threads, "START_SECONDS", 0.01)
    with pytest.raises(MemoryError):
        processes.run(["true"], b"", processes.Bounds(9, 2**30, 99))
    with pytest.raises(MemoryError):
        list(in_order(abs, [1, 2], 2))
