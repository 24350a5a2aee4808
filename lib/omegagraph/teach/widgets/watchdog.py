"""Stopping a function that runs for too long, on any system and in any thread."""

import ctypes
import functools
import importlib
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from types import CodeType, FrameType
from typing import Any, TypeVar

T = TypeVar("T")
Clock = Callable[[], float]

POLL_SECONDS = 0.05

# An import that is cut short can leave its package broken, so it gets this long to finish.
IMPORT_SECONDS = 10.0
_IMPORTER = "<frozen importlib._bootstrap>"

# The threads that are being started. Python 3.11 would raise their parent's exception in one of
# them, and the parent would wait for its start for ever. Ctrl-C can leave a thread here for good.
_UNBORN = getattr(threading, "_limbo", {}).keys()


class Overtime(BaseException):
    """Like KeyboardInterrupt, it passes through ``except Exception``."""


class Stopwatch:
    """Seconds since it was made, leaving out those in which Numba compiled or loaded code."""

    def __init__(self, clock: Clock) -> None:
        self._clock, self._start = clock, clock()
        self._depth, self._paused_at = 0, 0.0

    def __call__(self) -> float:
        return (self._paused_at if self._depth else self._clock()) - self._start

    def pause(self, event: object) -> None:
        if not self._depth:
            self._paused_at = self._clock()
        self._depth += 1

    def resume(self, event: object) -> None:
        if self._depth == 1:
            self._start += self._clock() - self._paused_at
        self._depth = max(0, self._depth - 1)


@contextmanager
def stopwatch(clock: Clock) -> Iterator[Stopwatch]:
    """A warm-up cannot reach a kernel that only large inputs use, so the compiler is watched."""
    watch = Stopwatch(clock)
    events = sys.modules.get("numba.core.event")
    if events is None:
        yield watch
        return
    hooks = {"on_start": watch.pause, "on_end": watch.resume}
    with events.install_listener("numba:compiler_lock", type("Pause", (events.Listener,), hooks)()):
        yield watch


def call_until(overdue: Callable[[], bool], function: Callable[[], T]) -> T:
    """Call the function, and raise Overtime inside it once ``overdue()`` is true.

    A compiled call, an import or the start of a thread finishes first. The exception is raised
    again and again, in case the function swallows it.
    """
    if sys.platform == "emscripten":
        return _call_signalled(overdue, function)
    return _call_watched(overdue, function)


def _call_watched(overdue: Callable[[], bool], function: Callable[[], T]) -> T:
    caller, overtime = ctypes.c_ulong(threading.get_ident()), ctypes.py_object(Overtime)
    raise_in = ctypes.pythonapi.PyThreadState_SetAsyncExc
    finished = threading.Event()
    running = True

    def watch() -> None:
        grace = IMPORT_SECONDS
        while running and not finished.wait(POLL_SECONDS):
            if not overdue():
                continue
            unborn = set(_UNBORN)
            inside = list(_calls(sys._current_frames().get(caller.value)))
            if grace > 0 and any(code.co_filename == _IMPORTER for code in inside):
                grace -= POLL_SECONDS
            elif unborn and any(code.co_qualname == "Thread.start" for code in inside):
                continue
            elif running and unborn >= _UNBORN:  # it makes no call, so no other thread cuts in
                raise_in(caller, overtime)

    watcher = threading.Thread(target=watch, daemon=True)
    try:
        with suppress(RuntimeError):
            watcher.start()
        return function()
    finally:
        running = False
        finished.set()
        if watcher.ident is not None:
            watcher.join()  # so that a last interruption lands here, not in later work


def _calls(frame: FrameType | None) -> Iterator[CodeType]:
    """The code that the watched function, now at this frame, is inside."""
    while frame and frame.f_code is not _call_watched.__code__:
        yield frame.f_code
        frame = frame.f_back


def _call_signalled(overdue: Callable[[], bool], function: Callable[[], T]) -> T:
    """A browser has no threads. But Pyodide keeps reading a buffer for signals: ours is a clock."""
    listen = importlib.import_module("pyodide_js").setInterruptBuffer
    outer, running = signal.getsignal(signal.SIGUSR1), True

    def check(*signalled: Any) -> None:
        if running and overdue():
            raise Overtime
        if running and callable(outer):
            outer(*signalled)

    signal.signal(signal.SIGUSR1, check)
    try:
        listen(_ticking_buffer())
        return function()
    finally:
        running = False
        if not callable(outer):
            listen(None)
        signal.signal(signal.SIGUSR1, outer)


@functools.cache
def _ticking_buffer() -> Any:
    return importlib.import_module("pyodide.code").run_js(
        f"""({{
          next: 0,
          get 0() {{
            if (Date.now() < this.next) return 0;
            this.next = Date.now() + {1000 * POLL_SECONDS};
            return {signal.SIGUSR1:d};
          }},
          set 0(_) {{}},
        }})"""
    )
