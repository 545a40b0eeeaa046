"""Small cases."""

import os
import subprocess
import sys
from pathlib import Path

import aeolian

ROOT = Path(__file__).resolve().parents[2]

CYLINDER = {"flow": {"reynolds": 150, "mach": 0.2}, "bodies": [{"shape": "circle"}],
            "microphones": [{"r": 20, "angle": 90}], "grid": {"refine": 0.4},
            "report": {"enabled": False}}

TUBE = {"solver": "compressible", "grid": {"x": [0, 1], "cells": 32}, "time": {"end": 0.2},
        "initial": {"density": "x < 0.5 ? 1 : 0.125", "pressure": "x < 0.5 ? 1 : 0.1"},
        "report": {"enabled": False}}

BOX = TUBE | {"grid": {"x": [0, 1], "y": [0, 2], "z": [-3, 0], "cells": [12, 8, 6]},
              "initial": {"density": "1 + x + 2 * y + 4 * (z + 3)", "pressure": 1},
              "time": {"end": 0.05}}

# A case for each kind of grid, which takes only a few steps.
GRIDS = {
    "line": TUBE,
    "box": BOX,
    "triangles": TUBE | {"grid": {"x": [0, 1], "y": [0, 0.3], "triangles": 0.1},
                         "time": {"end": 0.05}},
    "two-phase": {"solver": "compressible", "equations": "five-equation",
                  "phases": [{"gamma": 4.4, "pi": 6e8}, {"gamma": 1.4}],
                  "grid": {"x": [0, 1], "y": [0, 0.5], "cells": [16, 8]},
                  "initial": {"volume_fraction": "x + y < 0.9 ? 1 - 1e-8 : 1e-8", "density_1": 1000,
                              "density_2": 50, "pressure": "x + y < 0.9 ? 1e9 : 1e5"},
                  "time": {"end": 5e-5}, "report": {"enabled": False}},
    "overset": CYLINDER | {"acoustic": {"start": 0}, "time": {"end": 0.5}},
    "span": CYLINDER | {"flow": {"reynolds": 300, "mach": 0.2, "dimensions": 3},
                        "time": {"end": 0.3},
                        "grid": {"refine": 0.25, "span": {"cells": 6, "length": 1.5}}},
    "direct": CYLINDER | {"solver": "compressible", "time": {"end": 0.05}},
}


def run_script(text):
    """In an interpreter of its own, with the package under test."""
    path = str(Path(aeolian.__file__).parents[1]) + os.pathsep + str(Path(__file__).parent)
    return subprocess.run([sys.executable, "-B", "-c", text], env=os.environ | {"PYTHONPATH": path},
                          capture_output=True, text=True, timeout=300)


def files_in(folder):
    return {str(path.relative_to(folder)): path.read_bytes()
            for path in Path(folder).rglob("*") if path.is_file()}
