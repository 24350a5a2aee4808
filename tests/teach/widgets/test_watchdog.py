import importlib
import subprocess
import sys
import threading
import time

import pytest

from omegagraph.teach.widgets import watchdog


def import_then_loop(folder, monkeypatch, source):
    (folder / "slow_module.py").write_text(source)
    monkeypatch.syspath_prepend(folder)

    def work():
        importlib.import_module("slow_module")
        while True:
            pass

    with pytest.raises(watchdog.Overtime):
        watchdog.call_until(lambda: True, work)
    return sys.modules.pop("slow_module", None)


def test_an_import_finishes_before_the_work_is_stopped(tmp_path, monkeypatch):
    source = "import time\nfor step in range(30): time.sleep(0.01)"
    assert import_then_loop(tmp_path, monkeypatch, source).step == 29


def test_an_endless_import_is_stopped_too(tmp_path, monkeypatch):
    monkeypatch.setattr(watchdog, "IMPORT_SECONDS", 0.1)
    assert import_then_loop(tmp_path, monkeypatch, "while True: pass") is None


STARTING_THREADS = """
import faulthandler, threading
from omegagraph.teach.widgets import watchdog

def start_threads():
    while True:
        threading.Thread(target=int, daemon=True).start()

watchdog.POLL_SECONDS = 0.0005
for _ in range(1000):
    faulthandler.dump_traceback_later(60, exit=True)
    try:
        watchdog.call_until(lambda: True, start_threads)
    except watchdog.Overtime:
        print(end=".")
"""


def test_work_that_is_starting_a_thread_is_stopped_and_does_not_hang():
    done = subprocess.run([sys.executable, "-c", STARTING_THREADS], capture_output=True, text=True)
    assert (done.stderr, done.stdout) == ("", "." * 1000)


def test_a_thread_whose_start_was_cut_short_does_not_hold_a_stop_off(monkeypatch):
    def work():
        monkeypatch.setitem(threading._limbo, threading.Thread(), None)
        for _ in range(3000):
            time.sleep(0.01)

    with pytest.raises(watchdog.Overtime):
        watchdog.call_until(lambda: True, work)
