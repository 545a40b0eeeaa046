"""Runs and studies, which write a folder; and opening one."""

import os
from pathlib import Path
from typing import Any, Iterable, Mapping, Sequence

from . import _library
from ._case import Case, Changes, case_handle, option_words, yaml_of
from ._errors import InputError, warn_caller
from ._library import FilePath, Handle, call, encoded, words
from ._progress import ProgressChoice, Watch, watcher_for
from ._result import Result
from ._study import Study


def _mode(resume: bool, force: bool) -> int:
    if resume and force:
        raise InputError("resume goes on with a run and force replaces it: give only one")
    return _library.RESUME if resume else _library.FORCE if force else _library.NEW


def _carry_out(name: str, case: Handle, folder: FilePath | None, progress: ProgressChoice,
               *arguments: object) -> Path:
    """Calls aeolian_run or aeolian_study, and gives the folder that it took."""
    with watcher_for(progress) as watcher:
        watch = Watch(case, watcher)
        watch.follow(lambda: call(name, case, None if folder is None else encoded(folder),
                                  *arguments))
    assert watch.folder is not None
    return watch.folder


def run(case: Case, folder: FilePath | None = None, *, set: Changes | None = None,
        resume: bool = False, force: bool = False, threads: int | None = None,
        progress: ProgressChoice = None) -> Result:
    """Runs a case, as `aeolian run` does.

    Ctrl-C writes a checkpoint, and then raises KeyboardInterrupt. Each of the run's warnings is
    given as a RunWarning.

    Args:
        case: A dict with the keys of a case file, or the file's path. To resume, the run's folder
            will do.
        folder: Where the results go. Without it, a new folder under runs/.
        set: Changes to the case, such as `{"flow.mach": 0.1, "bodies.1.center": [5, 0]}`.
        resume: Go on from the folder's checkpoint. A later `time.end` extends a finished run.
        force: Replace a run in the folder, removing only what aeolian wrote.
        threads: The most threads to use. Results do not depend on it.
        progress: Whether to show progress; by default a long run does, in Jupyter or a terminal.
            Or a function that is given a Progress ten times a second, and returns False to stop.

    Raises:
        InputError: The case or the folder was refused.
        RunError: The run failed, or `progress` stopped it.
    """
    if resume and folder is None and isinstance(case, (str, os.PathLike)):
        own = Path(case).parent if Path(case).name == "case.yaml" else Path(case)
        if (own / "checkpoint.h5").exists() or (own / "grid.h5").exists():
            case, folder = own / "case.yaml", own
    with case_handle(case, set, threads) as handle:
        result = Result(_carry_out("run", handle, folder, progress, _mode(resume, force)))
    warn_caller(result.summary["warnings"])
    return result


def _variation(key: str, values: Iterable[Any] | str) -> str:
    if not isinstance(values, Iterable):
        raise InputError(f"vary: {key} needs a list of values, and not {values!r}")
    return f"vary={key}=" + (values if isinstance(values, str) else ",".join(map(yaml_of, values)))


def study(case: Case, vary: Mapping[str, Iterable[Any] | str], folder: FilePath | None = None, *,
          together: bool = False, sweep: str | None = None, show: Sequence[str] | str = (),
          level_error: float | None = None, phase_error: float | None = None,
          set: Changes | None = None, resume: bool = False, force: bool = False,
          threads: int | None = None, progress: ProgressChoice = None) -> Study:
    """Runs a case for several values of its keys, as `aeolian study` does.

    A folder that holds this study is gone on with. The arguments that are not listed here are
    those of `run`.

    Args:
        vary: The values of each key, such as `{"flow.reynolds": [60, 100, 150]}`.
        together: Take the n-th values of all keys as one run, and not every combination.
        sweep: "up", "down" or "both", to start each run from its neighbour's flow. Both ways show
            any hysteresis.
        show: The figures that the report tabulates and plots, such as "bodies.?.drag_mean".
        level_error, phase_error: The accuracy in dB and degrees that a study of points per
            wavelength is to meet.

    Raises:
        InputError: The study was refused.
        RunError: A run failed, after the others had been done. `open(error.folder)` has them.
    """
    options = [_variation(key, values) for key, values in vary.items()]
    options += [f"show={figure}" for figure in ([show] if isinstance(show, str) else show)]
    options += option_words({"together": bool(together), "sweep": sweep,
                             "level_error": level_error, "phase_error": phase_error})
    with case_handle(case, set, threads) as handle:
        result = Study(_carry_out("study", handle, folder, progress, _mode(resume, force),
                                  words(options)))
    warn_caller(f"{row['folder']}: {text}" for row in result.summary["runs"]
                for text in row.get("warnings", []))
    return result


def open(folder: FilePath) -> Result | Study:
    """Opens a run or a study that this or an earlier release has stored. It changes no file."""
    path = Path(folder)
    if (path / "study.json").exists():
        return Study(path)
    if any((path / name).exists() for name in ("summary.json", "grid.h5", "checkpoint.h5")):
        return Result(path)
    raise InputError(f"{path} holds neither a run nor a study" if path.is_dir()
                     else f"there is no folder {path}")
