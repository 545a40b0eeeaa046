"""What a stored run and a simulation in memory have in common."""

import abc
from typing import TYPE_CHECKING

from . import _plots
from ._arrays import Json
from ._errors import InputError
from ._fields import Fields
from ._table import Table

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


class Output(abc.ABC):
    """A summary, tables and fields, and their plots."""

    @property
    @abc.abstractmethod
    def summary(self) -> Json:
        """The contents of summary.json."""

    @property
    @abc.abstractmethod
    def tables(self) -> dict[str, Table]:
        """Each CSV file of a run by its name, such as "forces" or "profile"."""

    @property
    @abc.abstractmethod
    def fields(self) -> Fields:
        """The latest fields."""

    @abc.abstractmethod
    def _history(self, name: str) -> Table | None:
        """One table that grows with time, at less cost than all the tables."""

    def _needed_history(self, name: str) -> Table:
        table = self._history(name)
        if table is None:
            raise InputError(f"this case records no {name}")
        return table

    @property
    def forces(self) -> Table:
        """The columns "time", "drag" and "lift"; with several bodies "drag1", "lift1" and so on."""
        return self._needed_history("forces")

    @property
    def microphones(self) -> Table:
        """The column "time", and the pressure at each microphone under its name."""
        return self._needed_history("microphones")

    def plot_directivity(self, ax: "Axes | None" = None) -> "Axes":
        """Draws the tone's amplitude against the angle. `ax` must be polar."""
        observers = self.summary.get("directivity")
        if not observers:
            raise InputError("there is no directivity: it needs a tone, and a Mach number")
        return _plots.directivity(ax, observers)

    def plot(self) -> "Figure":
        """Draws the histories and the main fields in one figure."""
        histories = {label: table for label, name in
                     [("force coefficient", "forces"), ("pressure", "microphones")]
                     if (table := self._history(name)) and len(table["time"]) and len(table) > 1}
        fields = self.fields
        shown = [name for name in ("vorticity", "sound_pressure") if name in fields.names]
        shown = shown or [name for name in ("density", "pressure", "volume_fraction")
                          if name in fields.names]
        count = len(histories) + len(shown)
        rows, columns = (count + 1) // 2, min(count, 2)
        figure = _plots.new_figure(figsize=(5.5 * columns, 3.6 * rows))
        panels = (figure.add_subplot(rows, columns, k + 1) for k in range(count))
        for label, table in histories.items():
            table.plot(ax=next(panels)).set_ylabel(label)
        for name in shown:
            fields.plot(name, next(panels))
        return figure
