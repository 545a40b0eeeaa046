"""Each test stands in an empty folder. AEOLIAN and AEOLIAN_LIBRARY name the build under test."""

import os
import subprocess
from pathlib import Path

import pytest

os.environ.update(MPLBACKEND="Agg", OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1",
                  OMP_DYNAMIC="false", OMP_WAIT_POLICY="passive")


def pytest_configure(config):
    config.addinivalue_line("filterwarnings", "error::pytest.PytestUnraisableExceptionWarning")
    config.addinivalue_line("filterwarnings", "ignore::aeolian.RunWarning")


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session")
def command():
    """Runs the C program, and gives what it printed."""
    program = os.environ.get("AEOLIAN") or Path(__file__).parents[2] / "build" / "aeolian"

    def run(*words, status=0):
        done = subprocess.run([program, *map(str, words)], capture_output=True, text=True)
        assert done.returncode == status, done.stderr
        return done.stderr.strip().removeprefix("aeolian: ") if status else done.stdout

    return run


@pytest.fixture(scope="session")
def cylinder(tmp_path_factory):
    """A finished run of a coarse cylinder, with its sound."""
    import aeolian
    from samples import CYLINDER

    return aeolian.run(CYLINDER, tmp_path_factory.mktemp("cylinder"))
