"""A run in its folder."""

import functools
from pathlib import Path
from typing import Iterator

from ._arrays import Json
from ._errors import InputError
from ._fields import Fields
from ._folder import Folder
from ._output import Output
from ._stored_fields import StoredGrid
from ._table import Table, read_table


class Result(Output):
    """What `run` and `open` give. In Jupyter it shows the run's report.

    Tables and fields are read from the folder when they are first used.
    """

    def __init__(self, folder: Path) -> None:
        self._folder = Folder(folder)
        finished = "summary.json" in self._folder.names
        self._summary = self._folder.read_json("summary.json") if finished else None
        self._tables: dict[str, Table] = {}
        self._fields: Fields | None = None

    @property
    def folder(self) -> Path:
        """Where the run's files are."""
        return self._folder.path

    @property
    def finished(self) -> bool:
        """Whether it has a summary. A run that was stopped has only histories and snapshots."""
        return self._summary is not None

    @property
    def summary(self) -> Json:
        """The contents of summary.json."""
        if self._summary is None:
            raise InputError(f"the run in {self.folder} has not finished, so it has no summary; "
                             "aeolian.run(folder, resume=True) goes on with it")
        return self._summary

    def _history(self, name: str) -> Table | None:
        if name not in self._tables and name + ".csv" in self._folder.names:
            self._tables[name] = read_table(self._folder.file(name + ".csv"))
        return self._tables.get(name)

    @property
    def tables(self) -> dict[str, Table]:
        """Each CSV file that the run wrote, by its name: "forces", "profile" and so on."""
        index = self.folder / "aeolian-files.txt"
        own = index.read_text(errors="replace").splitlines() if index.exists() else None
        names = [name.removesuffix(".csv") for name in self._folder.names
                 if name.endswith(".csv") and (own is None or name in own)]
        return {name: self._needed_history(name) for name in names}

    @functools.cached_property
    def _grid(self) -> StoredGrid:
        return StoredGrid(self._folder.file("grid.h5"))

    @property
    def fields(self) -> Fields:
        """The fields at the end of the run. They are NaN in a block's holes."""
        if self._fields is None:
            self._fields = self._grid.read_fields(self._folder.file("fields.h5"))
        return self._fields

    def snapshots(self, which: slice = slice(None)) -> Iterator[Fields]:
        """The fields at each time that `output.interval` asked for, read one at a time."""
        for name in [name for name in self._folder.names if name.startswith("snapshots/")][which]:
            yield self._grid.read_fields(self._folder.file(name))

    def __repr__(self) -> str:
        state = self.summary["status"] if self.finished else "not finished"
        return f"<aeolian.Result in {self.folder}: {state}>"

    def _repr_html_(self) -> str | None:
        return self._folder.report_frame()
