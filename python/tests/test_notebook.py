"""The notebook, with short runs for the optimiser.

tests/validation/python-install runs it as it is, in Jupyter.
"""

import json

from matplotlib import pyplot
from samples import ROOT


def test_the_notebook_finds_a_quiet_spacing_and_the_hysteresis():
    cells = json.loads((ROOT / "examples/two-rods.ipynb").read_text())["cells"]
    setting, search, sweep, _ = ["".join(cell["source"]) for cell in cells
                                 if cell["cell_type"] == "code"]
    names = {}
    exec(setting, names)
    rods = names["rods"] | {"report": {"enabled": False}}
    names |= {"rods": rods | {"time": {"end": 60}}, "tolerance": 0.3}
    exec(search, names)
    names["rods"] = rods
    exec(sweep, names)
    best, study = names["best"], names["sweep"]
    assert best.success and 1.4 < best.x < 2.3
    assert best.fun < study.table["microphones.0.curle.level"].min()
    (loop,) = study.summary["hysteresis"]
    assert loop["settled"] and loop["down"] - loop["up"] > 10
    assert [len(line.get_xdata()) for line in pyplot.gca().lines] == [3, 3]
    pyplot.close("all")
