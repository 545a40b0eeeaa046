"""The exceptions and the warning. Their messages are those of the command."""

import warnings
from pathlib import Path
from typing import Iterable


class Error(Exception):
    """Any failure that aeolian reports."""

    folder: Path | None = None
    """The folder of the run or the study, if it had begun."""


class InputError(Error, ValueError):
    """A case, an option or a file was refused. The command would exit with status 2."""


class RunError(Error, RuntimeError):
    """A computation failed or was stopped. The command would exit with status 1."""


class RunWarning(UserWarning):
    """A reason to doubt a result, which the command would print as a warning."""


def warn_caller(texts: Iterable[str]) -> None:
    """Gives the warnings at the line that called a public function, which calls this."""
    for text in texts:
        warnings.warn(text, RunWarning, stacklevel=3)
