"""A run's HDF5 files, in the shapes that a simulation gives. docs/reference/formats.md has them."""

import dataclasses
from pathlib import Path

import numpy as np

from ._arrays import Array, Groups, arrays_of
from ._errors import InputError
from ._fields import HOLE, Fields
from ._library import encoded, make

_Arrays = dict[str, Array]


def _read(path: Path) -> Groups:
    return arrays_of(make("result", "result_read", encoded(path)), writable=True)


@dataclasses.dataclass
class _Layout:
    """The shape of a block's fields; and, if the file leaves out holes, the j and i of the rest."""

    shape: tuple[int, ...]
    listed: tuple[Array, Array] | None = None

    def arrange(self, values: Array, in_holes: float = np.nan) -> Array:
        if self.listed is None:
            return values.reshape(self.shape)
        whole = np.full(self.shape, in_holes, values.dtype)
        whole[self.listed] = values.reshape(len(self.listed[0]), *self.shape[2:])
        return whole


def _nodes(stored: _Arrays, axes: str, shape: tuple[int, ...]) -> _Arrays:
    return {f"node_{axis}": stored["nodes"][:, d].reshape(shape) for d, axis in enumerate(axes)}


def _box(stored: _Arrays) -> tuple[_Arrays, _Layout]:
    axes = "".join(axis for axis in "xyz" if axis in stored)
    shape = tuple(len(stored[axis]) for axis in reversed(axes))
    centres = {axis: np.broadcast_to(stored[axis].reshape((-1,) + (1,) * d), shape)
               for d, axis in enumerate(axes)}
    return centres | _nodes(stored, axes, tuple(n + 1 for n in shape)), _Layout(shape)


def _triangles(stored: _Arrays) -> tuple[_Arrays, _Layout]:
    return stored | _nodes(stored, "xy", (-1,)), _Layout(stored["x"].shape)


def _curvilinear(stored: _Arrays) -> tuple[_Arrays, _Layout]:
    first_cell = stored["corners"][0]
    row = int(first_cell[3] - first_cell[0])
    nodes = _nodes(stored, "xy", (-1, row))
    i, j = stored["index"].T
    layout = _Layout((len(nodes["node_x"]) - 1, row - 1), (j, i))
    return nodes | {"x": layout.arrange(stored["x"]), "y": layout.arrange(stored["y"]),
                    "role": layout.arrange(np.zeros(len(i), np.uint8), HOLE)}, layout


def _extruded(plane: _Arrays, flat: _Layout, z: Array) -> tuple[_Arrays, _Layout]:
    shape = (*flat.shape, len(z))
    node_shape = tuple(n + 1 for n in shape)
    grid = {name: array[..., np.newaxis] for name, array in plane.items()}
    grid |= {"z": z, "node_z": np.linspace(0, z[0] + z[-1], len(z) + 1)}
    return ({name: np.broadcast_to(array, node_shape if name.startswith("node_") else shape)
             for name, array in grid.items()}, _Layout(shape, flat.listed))


class StoredGrid:
    """The blocks in a run's grid.h5."""

    def __init__(self, path: Path) -> None:
        self._grids: Groups = {}
        self._layouts: dict[str, _Layout] = {}
        groups = _read(path)
        try:
            for name in sorted(groups):
                self._grids[name], self._layouts[name] = self._describe(name, groups[name])
        except (KeyError, IndexError, ValueError):
            raise InputError(f"{path}: is not as the run wrote it") from None

    def _describe(self, name: str, stored: _Arrays) -> tuple[_Arrays, _Layout]:
        """With copies, so that a span's lists of hexahedra need not stay in memory."""
        if name.endswith("_3d"):
            flat = name.removesuffix("_3d")
            return _extruded(self._grids[flat], self._layouts[flat], stored["z"].copy())
        describe = (_triangles if stored["corners"].shape[1] == 3
                    else _curvilinear if "index" in stored else _box)
        return describe({key: array.copy() for key, array in stored.items()})

    def read_fields(self, path: Path) -> Fields:
        """The fields in fields.h5 or a snapshot."""
        stored = _read(path)
        try:
            fields = {name: {field: layout.arrange(flat) for field, flat in stored[name].items()}
                      for name, layout in self._layouts.items()}
            return Fields(self._grids, fields, float(stored[""]["time"]))
        except (KeyError, IndexError, ValueError):
            raise InputError(f"{path}: does not belong to the run's grid.h5") from None
