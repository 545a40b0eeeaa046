"""Pictures of a field on the blocks of a grid."""

import dataclasses
from typing import TYPE_CHECKING, Any, Mapping

import numpy as np

from . import _plots
from ._arrays import Array

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from ._fields import Block

_Window = tuple[float, float, float, float]  # left, right, bottom and top


@dataclasses.dataclass
class _Plane:
    """A field in two dimensions, with NaN in the holes."""

    node_x: Array
    node_y: Array
    corners: Array | None
    values: Array
    has_wall: bool

    def cells(self) -> tuple[Array, Array, Array]:
        """The place of each cell, and a measure of its area."""
        if self.corners is not None:
            x, y = self.node_x[self.corners].T, self.node_y[self.corners].T
        else:
            x, y = (np.stack([n[:-1, :-1], n[:-1, 1:], n[1:, :-1]])
                    for n in (self.node_x, self.node_y))
        return x[0], y[0], abs((x[1] - x[0]) * (y[2] - y[0]) - (x[2] - x[0]) * (y[1] - y[0]))


def _plane_of(name: str, block: "Block", field: str) -> _Plane:
    assert block.node_y is not None
    arrays = [block.node_x, block.node_y, block.holes, block[field]]
    if block.node_z is not None:
        across = 0 if block.node_z[1, 0, 0] != block.node_z[0, 0, 0] else 2
        middle = (slice(None),) * across + (block.x.shape[across] // 2,)
        arrays = [array[middle] for array in arrays]
    values = np.where(arrays[2], np.nan, arrays[3])  # a copy, since a simulation goes on
    return _Plane(arrays[0], arrays[1], block.corners, values,
                  has_wall="body" in name and block.corners is None)


def _window(planes: list[_Plane], field: str) -> _Window:
    """The bodies and their near wake; or the whole grid, for sound or if there is no body."""
    walls = [plane for plane in planes if plane.has_wall]
    if not walls or field in ("sound_pressure", "acoustic_pressure"):
        x = np.concatenate([plane.node_x.ravel() for plane in planes])
        y = np.concatenate([plane.node_y.ravel() for plane in planes])
        return x.min(), x.max(), y.min(), y.max()
    x = np.concatenate([plane.node_x[0] for plane in walls])
    y = np.concatenate([plane.node_y[0] for plane in walls])
    size = max(max(np.ptp(plane.node_x[0]), np.ptp(plane.node_y[0])) for plane in walls)
    return x.min() - 2 * size, x.max() + 12 * size, y.min() - 4 * size, y.max() + 4 * size


def _colours(planes: list[_Plane], window: _Window) -> dict[str, Any]:
    """A field of both signs is scaled to all but 2 % of the area, or its walls would hide it."""
    values, areas = [], []
    for plane in planes:
        x, y, area = plane.cells()
        seen = (np.isfinite(plane.values) & (x >= window[0]) & (x <= window[1])
                & (y >= window[2]) & (y <= window[3]))
        values.append(plane.values[seen])
        areas.append(area[seen])
    value, area = np.concatenate(values), np.concatenate(areas)
    if not value.min() < -0.01 * value.max() < 0:
        return {"vmin": value.min(), "vmax": value.max()}
    order = np.argsort(abs(value))
    covered = np.cumsum(area[order])
    limit = abs(value[order[np.searchsorted(covered, 0.98 * covered[-1])]]) or abs(value).max()
    return {"vmin": -limit, "vmax": limit, "cmap": "RdBu_r"}


def draw(ax: "Axes | None", blocks: Mapping[str, "Block"], field: str, colorbar: bool,
         style: Mapping[str, Any]) -> "Axes":
    """Draws the blocks, with those round the bodies on top."""
    first = next(iter(blocks.values()))
    if first.y is None:
        return _plots.curves(ax, "x", first.x, {field: first[field].copy()}, style)
    planes = sorted((_plane_of(name, block, field) for name, block in blocks.items()),
                    key=lambda plane: plane.has_wall)
    window = _window(planes, field)
    style = {"rasterized": True, **({} if "norm" in style else _colours(planes, window)), **style}
    ax = _plots.axes(ax)
    for plane in planes:
        if plane.corners is None:
            image = ax.pcolormesh(plane.node_x, plane.node_y, plane.values, **style)
        else:
            image = ax.tripcolor(plane.node_x, plane.node_y, plane.corners,
                                 facecolors=plane.values, **style)
        if plane.has_wall:
            ax.fill(plane.node_x[0], plane.node_y[0], color="0.3", linewidth=0, zorder=3)
    ax.set(xlim=window[:2], ylim=window[2:], aspect="equal", xlabel="x", ylabel="y")
    if colorbar:
        ax.figure.colorbar(image, cax=ax.inset_axes([1.03, 0, 0.04, 1]), label=field)
    return ax
