"""The JSON and the arrays of the library's results."""

import itertools
import json
from typing import Any

import numpy as np
import numpy.typing as npt

from ._library import CArray, Handle, c

Array = npt.NDArray[Any]
Groups = dict[str, dict[str, Array]]
Json = dict[str, Any]

_TYPES = [np.dtype(name).str for name in ("float64", "float32", "int64", "int32", "uint8")]


class _Memory:
    """The base of an array. It keeps the result, and so the memory, while any view of it lives."""

    def __init__(self, result: Handle, array: CArray, writable: bool) -> None:
        self._result = result
        self.__array_interface__ = {
            "version": 3,
            "data": (array.data, not writable),
            "typestr": _TYPES[array.type],
            "shape": tuple(array.shape[:array.rank]),
            "strides": tuple(array.strides[:array.rank]),
        }


def arrays_of(result: Handle, writable: bool = False) -> Groups:
    """Views of a result's arrays, by group and name."""
    groups: Groups = {}
    for index in itertools.count():
        pointer = c.aeolian_result_array(result, index)
        if not pointer:
            break
        array = pointer.contents
        group = groups.setdefault(array.group.decode(errors="replace"), {})
        group[array.name.decode(errors="replace")] = np.asarray(_Memory(result, array, writable))
    return groups


def json_of(result: Handle) -> Json:
    """A result's JSON."""
    return dict(json.loads(c.aeolian_result_json(result)))
