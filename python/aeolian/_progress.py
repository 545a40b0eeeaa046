"""Following a run: its progress, and Ctrl-C."""

import contextlib
import dataclasses
import html
import os
import signal
import sys
import threading
import time
from pathlib import Path
from types import FrameType
from typing import Any, Callable, Iterator

from ._errors import Error
from ._library import CProgress, CWatcher, Handle, c

WATCH_SECONDS = 0.1
_QUIET_SECONDS, _REDRAW_SECONDS = 1.0, 0.25


@dataclasses.dataclass(frozen=True)
class Progress:
    """How far a run has come. Times are in the units of the case."""

    steps: int
    time: float
    end: float
    """The time at which the run now expects to finish."""
    stage: str
    """Such as "the wake develops", or ""."""
    run: int
    """Which run of a study this is, from 1."""
    runs: int

    def __str__(self) -> str:
        run = f"run {self.run} of {self.runs}, " if self.runs > 1 else ""
        end = f" of {self.end:.4g}" if self.end > self.time else ""
        stage = f": {self.stage}" if self.stage else ""
        return f"{run}step {self.steps}, time {self.time:.4g}{end}{stage}"


Watcher = Callable[[Progress], object]
ProgressChoice = bool | Watcher | None


def progress_of(given: CProgress) -> Progress:
    """A copy of the library's progress."""
    return Progress(steps=given.steps, time=given.time, end=given.end, stage=given.stage.decode(),
                    run=given.run, runs=given.runs)


def _notebook_display() -> Any:
    """IPython's display module in Jupyter, and otherwise None."""
    ipython = sys.modules.get("IPython")
    in_kernel = ipython and getattr(ipython.get_ipython(), "kernel", None)
    return sys.modules.get("IPython.display") if in_kernel else None


class _Bar:
    """Progress in a notebook's cell or on standard error. A short run shows none unless asked."""

    def __init__(self, asked: bool) -> None:
        self._notebook = _notebook_display()
        self._wanted = asked or self._notebook or (sys.stderr and sys.stderr.isatty())
        self._next = time.monotonic() + (0 if asked else _QUIET_SECONDS)
        self._cell: Any = None
        self._width = 0

    def __call__(self, progress: Progress) -> None:
        if not self._wanted or time.monotonic() < self._next:
            return
        self._next = time.monotonic() + _REDRAW_SECONDS
        if not self._notebook:
            self._write(str(progress)[:79])
            return
        share = progress.time / progress.end if progress.end > progress.time else 1
        bar = self._notebook.HTML(
            f'<progress value="{progress.run - 1 + share:.3f}" max="{progress.runs}"></progress> '
            + html.escape(str(progress)))
        if self._cell:
            self._cell.update(bar)
        else:
            self._cell = self._notebook.display(bar, display_id=True)

    def _write(self, line: str) -> None:
        print(f"\r{line:{self._width}}\r", end="", file=sys.stderr, flush=True)
        self._width = len(line)

    def erase(self) -> None:
        if self._cell:
            self._cell.update(self._notebook.HTML(""))
        elif self._width:
            self._write("")


@contextlib.contextmanager
def watcher_for(choice: ProgressChoice) -> Iterator[Watcher]:
    """The function that a `progress` argument asks for."""
    if callable(choice):
        yield choice
    elif choice is not None and not choice:
        yield lambda _: None
    else:
        bar = _Bar(asked=bool(choice))
        try:
            yield bar
        finally:
            bar.erase()


def says_stop(answer: object) -> bool:
    """Whether a watcher's answer is False, as Python's or NumPy's. None means go on."""
    return answer is False or (hasattr(answer, "dtype") and answer.dtype == bool and not answer)


class Watch:
    """Follows a run or a study from inside the library.

    An exception cannot pass through C. So one from the caller's function, or from a signal's
    handler, is kept; the library is asked to stop; and it is raised once the library has returned.
    """

    def __init__(self, case: Handle, watcher: Watcher) -> None:
        self.folder: Path | None = None
        self._watcher = watcher
        self._raised: BaseException | None = None
        self._start = Path.cwd()
        self._callback = CWatcher(self._notice)
        c.aeolian_case_watch(case, self._callback, None, WATCH_SECONDS)

    def _notice(self, given: Any, _context: object) -> bool:
        try:
            self.folder = self._start / os.fsdecode(given.contents.folder)
            if self._raised or says_stop(self._watcher(progress_of(given.contents))):
                return False
        except BaseException as raised:
            self._raised = raised
        return self._raised is None

    @contextlib.contextmanager
    def _deferring(self, number: signal.Signals) -> Iterator[None]:
        handler = signal.getsignal(number)
        if not callable(handler) or threading.current_thread() is not threading.main_thread():
            yield
            return
        own: Callable[[int, FrameType | None], object] = handler

        def defer(caught: int, frame: FrameType | None) -> None:
            try:
                own(caught, frame)
            except BaseException as raised:
                self._raised = raised

        signal.signal(number, defer)
        signal.siginterrupt(number, False)  # the library's reading and writing must go on
        try:
            yield
        finally:
            signal.signal(number, handler)

    def follow(self, work: Callable[[], None]) -> None:
        """Does the work, and raises whatever stopped it."""
        try:
            with contextlib.ExitStack() as stack:
                for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGALRM):
                    stack.enter_context(self._deferring(number))
                work()
        except Error as error:
            error.folder = self.folder
            if isinstance(self._raised, KeyboardInterrupt):
                self._raised.args = error.args  # they say where the checkpoint is
            if not self._raised:
                raise
        finally:
            del self._callback  # it refers to this object
        if self._raised:
            raise self._raised
