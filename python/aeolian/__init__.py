"""Predicts the tones that bodies make in a stream.

A case is the path of a case file, or a dict with the same keys::

    import aeolian

    case = {"flow": {"reynolds": 150, "mach": 0.2}, "bodies": [{"shape": "circle"}],
            "microphones": [{"r": 50, "angle": 90}]}
    result = aeolian.run(case)
    print(result.summary["microphones"][0]["level"])
    result.plot()

The C library computes everything, so the results are those of the command `aeolian`.
"""

from ._analyses import Analysis, Spectrum, curle, estimate, spectrum
from ._errors import Error, InputError, RunError, RunWarning
from ._fields import Block, Fields
from ._library import version as _version
from ._progress import Progress
from ._result import Result
from ._runs import open, run, study
from ._simulation import Simulation
from ._study import Study
from ._table import Table

__version__ = _version()

__all__ = [
    "Analysis", "Block", "Error", "Fields", "InputError", "Progress", "Result", "RunError",
    "RunWarning", "Simulation", "Spectrum", "Study", "Table", "curle", "estimate", "open", "run",
    "spectrum", "study",
]
