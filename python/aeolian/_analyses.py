"""The answers that need no run: the estimate, spectra and the acoustic analogies."""

import ctypes
import dataclasses
import os
from typing import TYPE_CHECKING, Any, Mapping, Sequence

import numpy as np
import numpy.typing as npt

from . import _plots
from ._arrays import Array, Json, arrays_of, json_of
from ._case import Case, Changes, case_handle, option_words
from ._errors import InputError, warn_caller
from ._library import CHistory, FilePath, encoded, make, words
from ._result import Result
from ._table import Table, tables_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes

History = FilePath | Result | Mapping[str, npt.ArrayLike] | npt.ArrayLike
Places = Sequence[Any] | Array


@dataclasses.dataclass(repr=False, eq=False)
class Analysis:
    """What `curle` gives.

    Attributes:
        summary: What the command prints with --json.
        tables: For an irregular wake, each observer's "spectra" and "signals".
    """

    summary: Json
    tables: dict[str, Table]

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draws the amplitude against the observers' angles, as for a `ring`, on polar axes."""
        return _plots.directivity(ax, self.summary["microphones"])

    def __repr__(self) -> str:
        return f"<aeolian.Analysis of {len(self.summary['microphones'])} observers>"


@dataclasses.dataclass(repr=False, eq=False)
class Spectrum:
    """What `spectrum` gives.

    Attributes:
        summary: What the command prints with --json: the tones, the levels and the notes.
        frequency: In Hz if the times are in seconds.
        density: The one-sided power spectral density at each frequency.
        level: The same in dB.
    """

    summary: Json
    frequency: Array
    density: Array
    level: Array

    def plot(self, ax: "Axes | None" = None, **style: Any) -> "Axes":
        """Draws the level against the frequency. `style` goes to Matplotlib's `plot`."""
        ax = _plots.curves(ax, "frequency", self.frequency[1:],
                           {self.summary["column"]: self.level[1:]}, style)
        ax.set(xscale="log",
               ylabel=f"PSD, dB re ({self.summary['level_reference']:g})² per unit frequency")
        return ax

    def __repr__(self) -> str:
        frequency, level = self.summary.get("frequency"), self.summary.get("level")
        if frequency is None or level is None:
            return "<aeolian.Spectrum with no settled tone>"
        return f"<aeolian.Spectrum with a tone of {level:.2f} dB at frequency {frequency:.6g}>"


def estimate(case: Case, *, set: Changes | None = None) -> Json:
    """Estimates a circular rod's tone from fits to measurements, as `aeolian estimate --json`."""
    with case_handle(case, set, None) as handle:
        return json_of(make("result", "estimate", handle))


def _numbers(name: str, column: Any) -> Array:
    array = np.asanyarray(column)
    if array.dtype.kind not in "fiu":
        raise InputError(f"`{name}` must hold real numbers, and not {array.dtype}")
    if array.ndim != 1:
        raise InputError(f"`{name}` must have one dimension, but has the shape {array.shape}")
    masked = getattr(array, "mask", False)
    return np.ascontiguousarray(np.where(masked, np.nan, array), float)


def _ask(name: str, history: Any, arrays: Sequence[Any], names: Sequence[str],
         options: list[str]) -> tuple[Json, dict[str, Table]]:
    """Calls aeolian_NAME. Bare arrays get these names."""
    if isinstance(history, Result):
        history = history.folder
    is_path = isinstance(history, (str, os.PathLike))
    has_columns = isinstance(history, Mapping) or hasattr(history, "columns")
    if arrays and (is_path or has_columns):
        raise InputError("give either a whole history, or the times and then the values")
    if is_path:
        given = CHistory(path=encoded(history))
    else:
        named = history.items() if has_columns else zip(names, [history, *arrays])
        columns = {str(key): _numbers(key, column) for key, column in named}
        if len({len(column) for column in columns.values()}) > 1:
            raise InputError("the columns differ in length: " + ", ".join(
                f"`{key}` has {len(column)}" for key, column in columns.items()))
        pointers = [column.ctypes.data for column in columns.values()]
        given = CHistory(columns=len(columns), rows=max(map(len, columns.values()), default=0),
                         names=words(list(columns)),
                         values=(ctypes.c_void_p * len(pointers))(*pointers))
    result = make("result", name, ctypes.byref(given), words(options))
    return json_of(result), tables_of(arrays_of(result, writable=True))


def spectrum(history: History, values: npt.ArrayLike | None = None, /, **options: Any) -> Spectrum:
    """Gives the tones, spectrum and levels of a signal, as `aeolian spectrum` does.

    Call it as `spectrum(time, pressure)`, `spectrum(pressure, dt=1e-4)`, `spectrum(result)`,
    `spectrum(result.forces, column="lift")` or `spectrum("force.dat")`.

    Args:
        history: The times of `values`. Or, without those: a dict or DataFrame of columns, a
            result, a file that the command reads, or the values alone.
        values: The signal.
        options: The command's, such as `column`, `from_`, `to`, `dt`, `window`, `segments`,
            `scale` and `reference`.
    """
    arrays, names = ([], ["signal"]) if values is None else ([values], ["time", "signal"])
    summary, tables = _ask("spectrum", history, arrays, names, option_words(options))
    warn_caller(summary.get("warnings", []))
    return Spectrum(summary, **tables["spectrum"])


def _places(name: str, places: Places | None) -> list[str]:
    if places is None or len(places) == 0:
        return []
    pairs = [places] if np.isscalar(places[0]) else places
    return [word for pair in pairs for word in option_words({name: pair})]


def curle(history: History, cl: npt.ArrayLike | None = None, cd: npt.ArrayLike | None = None, /, *,
          at: Places | None = None, xy: Places | None = None, **options: Any) -> Analysis:
    """Gives the sound of a run or of a history of forces by the analogies, as `aeolian curle` does.

    Call it as `curle(result, at=(200, 90))` or `curle(time, cl, cd, mach=0.2, ring=50)`.

    Args:
        history: The times of `cl`. Or, without that: a dict or DataFrame of columns, a result, or
            a file that the command reads.
        cl, cd: The lift and drag coefficients; or forces, with `values="forces"` and `depth`.
        at: An observer's distance and angle in degrees, or a list of such pairs.
        xy: An observer's x and y, or a list of such pairs.
        options: The command's, such as `mach`, `ring`, `span`, `speed`, `diameter` and `fluid`.
    """
    arrays = [array for array in (cl, cd) if array is not None]
    names = ["time", "Cl", "Cd"] if cl is not None else ["time", "Cd"]
    given = _places("at", at) + _places("xy", xy) + option_words(options)
    summary, tables = _ask("curle", history, arrays, names, given)
    warn_caller(summary.get("warnings", []))
    return Analysis(summary, tables)
