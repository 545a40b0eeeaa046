"""Grids and their fields."""

from typing import TYPE_CHECKING, Any, NoReturn

import numpy as np

from . import _field_plot
from ._arrays import Array, Groups

if TYPE_CHECKING:
    from matplotlib.axes import Axes

HOLE = 2  # among the library's roles of a cell


class Block(dict[str, Array]):
    """One block of a grid, as a dict of its fields: `block["pressure"]`.

    A field has one value for each cell, with the slowest index first: `[j, i]` in two dimensions,
    `[k, j, i]` in a box, `[j, i, k]` along a periodic span, and one index on triangles. A
    coordinate that the block lacks is None.

    Attributes:
        x, y, z: The centres of the cells, in the shape of a field.
        node_x, node_y, node_z: The nodes, with one more in each direction; or on triangles a list.
        corners: On triangles, the three nodes of each cell; otherwise None.
        holes: True where an overlapping block replaces the cell, whose values then mean nothing.
    """

    def __init__(self, grid: dict[str, Array], fields: dict[str, Array]) -> None:
        super().__init__(fields)
        self.x: Array = grid["x"]
        self.y: Array | None = grid.get("y")
        self.z: Array | None = grid.get("z")
        self.node_x: Array = grid["node_x"]
        self.node_y: Array | None = grid.get("node_y")
        self.node_z: Array | None = grid.get("node_z")
        self.corners: Array | None = grid.get("corners")
        self.holes: Array = (grid["role"] == HOLE if "role" in grid
                             else np.broadcast_to(False, self.x.shape))

    def __missing__(self, name: str) -> NoReturn:
        raise KeyError(f"the block has no field {name!r}; it has {', '.join(self)}")

    def __repr__(self) -> str:
        return f"<aeolian.Block of {' x '.join(map(str, self.x.shape))} cells: {', '.join(self)}>"


class Fields(dict[str, Block]):
    """The fields at one time, as a dict of blocks: `fields["flow"]["vorticity"]`.

    Attributes:
        time: In the unit that the fields have, which is D/U if there are bodies in a flow.
    """

    def __init__(self, grid: Groups, fields: Groups, time: float) -> None:
        super().__init__({name: Block(grid[name], fields[name]) for name in grid})
        self.time = time

    def __missing__(self, name: str) -> NoReturn:
        raise KeyError(f"there is no block {name!r}; there are {', '.join(self)}")

    def __repr__(self) -> str:
        return f"<aeolian.Fields at time {self.time:.6g}: {', '.join(self)}>"

    @property
    def names(self) -> list[str]:
        """The fields that any block has."""
        return list(dict.fromkeys(name for block in self.values() for name in block))

    def plot(self, field: str, ax: "Axes | None" = None, *, colorbar: bool = True,
             **style: Any) -> "Axes":
        """Draws a field on every block that has it; in three dimensions, on the middle plane of z.

        `style` goes to Matplotlib's `pcolormesh`, `tripcolor` or, in one dimension, `plot`.
        """
        blocks = {name: block for name, block in self.items() if field in block}
        if not blocks:
            raise KeyError(f"there is no field {field!r}; there are {', '.join(self.names)}")
        volumes = {name: block for name, block in blocks.items() if block.z is not None}
        return _field_plot.draw(ax, volumes or blocks, field, colorbar, style)
