"""Runs the engine on a thread of its own, so that the caller's is free to show progress and to hear Ctrl-C."""

from __future__ import annotations

import atexit
import json
import sys
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, TypeVar

from . import _engine
from ._figures import Estimate, typed

_Answer = TypeVar("_Answer")

# Quick calls show nothing, and the line then changes no faster than it can be read.
_SILENCE_S = 1.0
_PAUSE_S = 0.2


@dataclass(frozen=True)
class Progress:
    """How far a run has come. `str()` gives the line that the command would show."""

    activity: str
    estimate: Estimate | None
    seconds_left: float | None
    _text: str

    def __str__(self) -> str:
        return self._text


class _ProgressLine:
    """On standard error, which a notebook also redraws after a carriage return."""

    def __init__(self) -> None:
        self._shown_from = time.monotonic() + _SILENCE_S
        self._width = 0

    def __call__(self, progress: Progress) -> None:
        is_watched = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
        if is_watched and time.monotonic() >= self._shown_from:
            self._write(str(progress))

    def _write(self, text: str, end: str = "") -> None:
        print("\r" + text.ljust(self._width), end=end, file=sys.stderr, flush=True)
        self._width = len(text)

    def clear(self) -> None:
        if self._width > 0:
            self._write("", end="\r")


class _Worker(threading.Thread, Generic[_Answer]):
    answer: _Answer

    def __init__(self, runner: Runner, work: Callable[[], _Answer]) -> None:
        super().__init__(name="windtail", daemon=True)
        self.runner = runner
        self.error: BaseException | None = None
        # Thread.join() takes a thread for ended once it was itself interrupted, before Python 3.13.
        self.ended = threading.Event()
        self._work = work

    def run(self) -> None:
        try:
            self.answer = self._work()
        except BaseException as error:
            self.error = error
        finally:
            self.ended.set()


class Runner:
    """Lets one piece of work at a time run on a call."""

    def __init__(self, call: _engine.Call, quiet: bool, on_progress: Callable[[Progress], object] | None) -> None:
        self.call = call
        self._quiet = quiet
        self._on_progress = on_progress
        self._lock = threading.Lock()
        self._last_ended: threading.Event | None = None

    def wait_for(self, work: Callable[[], _Answer]) -> _Answer:
        """Whatever is raised meanwhile, by Ctrl-C or by `on_progress`, first stops the engine and then goes on."""
        with self._lock:
            if self._last_ended is not None:
                self._last_ended.wait()  # a second Ctrl-C leaves the engine to stop by itself
            self.call.resume()
            worker, line = _Worker(self, work), _ProgressLine()
            try:
                worker.start()
                while not worker.ended.wait(_PAUSE_S):
                    self._report(self._on_progress or (None if self._quiet else line))
            except BaseException:
                self.call.stop()
                if worker.ident is not None:
                    self._last_ended = worker.ended
                    worker.ended.wait()
                raise
            finally:
                line.clear()
        if worker.error is not None:
            raise worker.error
        return worker.answer

    def _report(self, listener: Callable[[Progress], object] | None) -> None:
        now = self.call.progress()
        if listener is not None and now is not None:
            text, activity, estimate, seconds_left = now
            listener(Progress(activity, typed("estimate", json.loads(estimate)), seconds_left, text))


@atexit.register
def _stop_all() -> None:
    """An engine that ran on while the process ends would find its libraries gone."""
    for thread in threading.enumerate():
        if isinstance(thread, _Worker):
            thread.runner.call.stop()
            thread.ended.wait()
