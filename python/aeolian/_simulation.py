"""A case that is stepped in memory."""

import math
import time as clock

from ._arrays import Groups, Json, arrays_of, json_of
from ._case import Case, Changes, case_handle
from ._errors import InputError
from ._fields import Fields
from ._library import Handle, c, call, make
from ._output import Output
from ._progress import (WATCH_SECONDS, Progress, ProgressChoice, progress_of, says_stop,
                        watcher_for)
from ._table import Table, tables_of


class Simulation(Output):
    """A case that is stepped in memory, and writes no file.

    Looking at its summary, tables or fields changes no later step. Its arrays are read-only views
    of the solver's memory, which lasts for as long as any of them does.

    Args:
        case: A dict with the keys of a case file, or the file's path.
        set: Changes to the case, such as `{"flow.mach": 0.1}`.
        threads: How many threads to use. Results do not depend on it.
    """

    def __init__(self, case: Case, *, set: Changes | None = None,
                 threads: int | None = None) -> None:
        with case_handle(case, set, threads) as handle:
            self._open: Handle | None = make("simulation", "simulation_create", handle)
        self._grid: Groups | None = None

    @property
    def _handle(self) -> Handle:
        if self._open is None:
            raise InputError("the simulation has been closed")
        return self._open

    def close(self) -> None:
        """Frees the memory, or leaves it to the last array that is still in use."""
        self._open = self._grid = None

    def __enter__(self) -> "Simulation":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @property
    def progress(self) -> Progress:
        """How far it has come."""
        handle = self._handle
        return progress_of(c.aeolian_simulation_progress(handle).contents)

    @property
    def time(self) -> float:
        """The time, in the units of the case."""
        return self.progress.time

    @property
    def steps(self) -> int:
        """The number of steps so far."""
        return self.progress.steps

    @property
    def finished(self) -> bool:
        """Whether a run would have ended here, or a step has failed."""
        return bool(c.aeolian_simulation_finished(self._handle))

    def step(self, count: int = 1) -> None:
        """Takes `count` time steps, or fewer if it finishes. It is an error if it has finished."""
        for taken in range(count):
            if taken > 0 and self.finished:
                return
            call("simulation_step", self._handle)

    def advance(self, until: float = math.inf, *, progress: ProgressChoice = None) -> None:
        """Steps until the time has reached `until`, or it finishes. `progress` is as for `run`.

        No step is shortened to meet that time. After Ctrl-C the simulation can go on.
        """
        due = 0.0
        with watcher_for(progress) as watcher:
            while not self.finished and self.time < until:
                if clock.monotonic() >= due:
                    if says_stop(watcher(self.progress)):
                        return
                    due = clock.monotonic() + WATCH_SECONDS
                self.step()

    def _ask(self, name: str) -> Handle:
        return make("result", "simulation_" + name, self._handle)

    @property
    def summary(self) -> Json:
        """The summary that a run would write if it ended now."""
        return json_of(self._ask("result"))

    @property
    def tables(self) -> dict[str, Table]:
        """The tables that a run would have if it ended now: "forces", "profile" and so on."""
        return tables_of(arrays_of(self._ask("result")))

    def _history(self, name: str) -> Table | None:
        return tables_of(arrays_of(self._ask("tables"))).get(name)

    @property
    def fields(self) -> Fields:
        """The fields now. The next step overwrites them, so copy any that you want to keep."""
        if self._grid is None:
            self._grid = arrays_of(self._ask("grid"))
        fields = arrays_of(self._ask("fields"))
        return Fields(self._grid, fields, float(fields[""]["time"]))

    def __repr__(self) -> str:
        return f"<aeolian.Simulation: {self.progress if self._open else 'closed'}>"
