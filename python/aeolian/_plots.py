"""Curves. Matplotlib is imported by the first plot, since that takes longer than a short run."""

from typing import TYPE_CHECKING, Any, Mapping

import numpy as np

from ._arrays import Array, Json

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


def new_figure(**options: Any) -> "Figure":
    """A figure that pyplot will show."""
    from matplotlib import pyplot

    return pyplot.figure(constrained_layout={"w_pad": 0.15}, **options)


def axes(ax: "Axes | None", **options: Any) -> "Axes":
    """The caller's axes, or those of a new figure."""
    return new_figure().add_subplot(**options) if ax is None else ax


def plain(text: str) -> str:
    """A user's text, which Matplotlib must take neither for mathematics nor for a hidden label."""
    return ("\u200b" if text.startswith("_") else "") + text.replace("$", r"\$")


def curves(ax: "Axes | None", x_name: str, x: Array, ys: Mapping[str, Array],
           style: Mapping[str, Any]) -> "Axes":
    """Curves over one abscissa."""
    ax = axes(ax)
    for name, y in ys.items():
        ax.plot(x, y, **{"label": plain(name), **style})
    ax.set_xlabel(plain(x_name))
    if len(ys) == 1:
        ax.set_ylabel(plain(next(iter(ys))))
    if len(ax.lines) > 1:
        ax.legend()
    return ax


def directivity(ax: "Axes | None", observers: list[Json]) -> "Axes":
    """The amplitude round a ring of observers, as computed and by each analogy."""
    ax = axes(ax, projection="polar")
    ring = sorted(observers, key=lambda observer: float(observer["angle"]) % 360)
    ring.append(ring[0])
    angles = np.radians([observer["angle"] for observer in ring])
    sources = [("", "computed", "-"), ("curle", "Curle", "--"), ("dipole", "exact dipole", "-."),
               ("fwh", "FW-H", ":")]
    for key, label, line in sources:
        tones = [observer.get(key) or {} if key else observer for observer in ring]
        amplitudes = np.array([tone.get("amplitude") for tone in tones], float)
        if np.isfinite(amplitudes).any():
            ax.plot(angles, amplitudes, line, label=label)
    ax.set_title(f"Pressure amplitude at r = {ring[0]['r']:.4g}")
    ax.set_yticks(ax.get_yticks()[1::2])
    ax.legend(loc="upper left", bbox_to_anchor=(1.05, 1))
    return ax
