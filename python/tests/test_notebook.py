"""The notebook, with short runs. tests/validation/python-install runs it as it is, in Jupyter."""

import json

from matplotlib import pyplot
from samples import ROOT


def test_the_notebook_finds_a_quiet_spacing_and_the_hysteresis():
    cells = json.loads((ROOT / "examples/two-rods.ipynb").read_text())["cells"]
    setting, *others = ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"]
    names = {}
    exec(setting, names)
    names["rods"] |= {"time": {"end": 60}, "report": {"enabled": False}}
    names["tolerance"] = 0.3
    for code in others:
        exec(code, names)
    best, table = names["best"], names["sweep"].table
    print(best, table["microphones.0.curle.level"], list(names["results"]))
    assert best.success and 1.4 < best.x < 2.3
    close, quiet, _, loud, _ = table["microphones.0.curle.level"]
    assert best.fun < close and loud - quiet > 10
    assert [len(line.get_xdata()) for line in pyplot.gca().lines] == [3, 3]
    pyplot.close("all")
