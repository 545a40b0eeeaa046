"""Columns of equal length: histories, profiles and spectra."""

import csv
import re
from pathlib import Path
from typing import TYPE_CHECKING, Any, NoReturn

import numpy as np

from . import _plots
from ._arrays import Array, Groups
from ._errors import InputError

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_EMPTY_FIELD = re.compile(r"(?<=,)(?=,|$)|^(?=,)", re.MULTILINE)
_GUARD_AGAINST_FORMULAS = re.compile(r"^'(?=[-=+@\s]|[\d.,]+([eEdD][-+]?\d+)?\s*$)")


class Table(dict[str, Array]):
    """A dict of NumPy arrays, one for each column. `pandas.DataFrame(table)` takes it."""

    def __missing__(self, name: str) -> NoReturn:
        raise KeyError(f"there is no column {name!r}; there are {', '.join(self)}")

    def __repr__(self) -> str:
        rows = max(map(len, self.values()), default=0)
        return f"<aeolian.Table of {rows} rows: {', '.join(self)}>"

    def plot(self, *columns: str, ax: "Axes | None" = None, **style: Any) -> "Axes":
        """Draws these columns, or all, against the first. `style` goes to Matplotlib's `plot`."""
        first, *others = self
        curves = {name: self[name] for name in columns or others}
        return _plots.curves(ax, first, self[first], curves, style)


def tables_of(groups: Groups) -> dict[str, Table]:
    """Each group of the library's arrays as a table."""
    return {name: Table(columns) for name, columns in groups.items()}


def read_table(path: Path) -> Table:
    """A CSV file that a run wrote."""
    try:
        header, _, body = path.read_text(encoding="utf-8-sig").partition("\n")
        names = [_GUARD_AGAINST_FORMULAS.sub("", name) for name in next(csv.reader([header]))]
        lines = _EMPTY_FIELD.sub("nan", body).split()
        rows = np.loadtxt(lines, delimiter=",", ndmin=2) if lines else np.empty((0, len(names)))
    except (OSError, ValueError) as cause:
        raise InputError(f"{path}: is not as the run wrote it: {cause}") from None
    if not names or rows.shape[1] != len(names):
        raise InputError(f"{path}:1: has {len(names)} names for {rows.shape[1]} columns")
    return Table(zip(names, np.ascontiguousarray(rows.T)))
