"""A study in its folder."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _plots
from ._arrays import Array, Json
from ._folder import Folder
from ._result import Result
from ._table import Table

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def _column(texts: list[str]) -> Array:
    try:
        return np.array(texts, float)
    except ValueError:
        return np.array(texts, str)


def _table_of(summary: Json) -> Table:
    runs = summary["runs"]
    table = Table({key: _column([run["values"][k] for run in runs])
                   for k, key in enumerate(summary["keys"])})
    if any("sweep" in run for run in runs):
        table["sweep"] = np.array([run["sweep"] for run in runs], str)
    table["status"] = np.array([run["status"] for run in runs], str)
    figures = [run.get("figures", {}) for run in runs]
    for name in dict.fromkeys(name for own in figures for name in own):
        table.setdefault(name, np.array([own.get(name) for own in figures], float))
    return table


class Study:
    """What `study` and `open` give for a study. In Jupyter it shows the study's report.

    Attributes:
        summary: The contents of study.json, such as "findings", "convergence" and "hysteresis".
        table: A row for each run: the varied keys, "status", in a sweep "sweep", and every number
            of the run's summary under its path, such as "bodies.0.strouhal".
    """

    def __init__(self, folder: Path) -> None:
        self._folder = Folder(folder)
        self.summary: Json = self._folder.read_json("study.json")
        self.table: Table = _table_of(self.summary)

    @property
    def folder(self) -> Path:
        """Where the study's files are."""
        return self._folder.path

    @property
    def runs(self) -> list[Result]:
        """The result of each row of the table."""
        return [Result(self.folder / run["folder"]) for run in self.summary["runs"]]

    def plot(self, figure: str, ax: "Axes | None" = None, *, against: str | None = None,
             **style: Any) -> "Axes":
        """Draws a column of the table against a varied key, by default the first numeric one.

        The other keys' values, and the two ways of a sweep, give separate curves.
        """
        keys = self.summary["keys"]
        numeric = [key for key in keys if self.table[key].dtype == float]
        against = against or (numeric or keys)[0]
        x, y = self.table[against], self.table[figure]
        parting = [k for k, key in enumerate(keys) if key != against]
        if len(set(x)) == len(x):  # the keys change together
            parting = []
        curves: dict[tuple[str, ...], list[int]] = {}
        rows = {run["folder"]: row for row, run in enumerate(self.summary["runs"])}
        for row, run in enumerate(self.summary["runs"]):
            label = tuple(f"{keys[k]} = {run['values'][k]}" for k in parting)
            label += (run["sweep"],) if "sweep" in run else ()
            turning = [rows[run["started_from"]]] if "started_from" in run else []
            curves.setdefault(label, turning).append(row)
        ax = _plots.axes(ax)
        for label, chosen in curves.items():
            chosen = sorted(chosen, key=lambda row: float(x[row]) if x.dtype == float else row)
            marker = ">" if "up" in label else "<" if "down" in label else "o"
            _plots.curves(ax, against, x[chosen], {figure: y[chosen]},
                          {"marker": marker, "label": _plots.plain(", ".join(label) or figure),
                           **style})
        return ax

    def __repr__(self) -> str:
        return (f"<aeolian.Study in {self.folder}: {len(self.summary['runs'])} runs over "
                f"{', '.join(self.summary['keys'])}>")

    def _repr_html_(self) -> str | None:
        return self._folder.report_frame()
