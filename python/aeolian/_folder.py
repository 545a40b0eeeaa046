"""The folder of a run or a study, as it was when it was opened."""

import html
import json
from pathlib import Path

from ._arrays import Json
from ._errors import InputError

_FORMAT_VERSION = 1  # of summary.json and study.json


def _stamp(path: Path) -> tuple[int, int, int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_ino, status.st_size, status.st_mtime_ns


class Folder:
    """Files are read when they are first wanted, and must not be those of a later run by then."""

    def __init__(self, path: Path) -> None:
        self.path = path.absolute()
        patterns = ("*.json", "*.csv", "*.h5", "report.html", "snapshots/*.h5")
        self._stamps = {str(file.relative_to(self.path)): _stamp(file)
                        for pattern in patterns for file in sorted(self.path.glob(pattern))}

    @property
    def names(self) -> list[str]:
        """Its files of results."""
        return list(self._stamps)

    def file(self, name: str) -> Path:
        """The path of a file, to read it now."""
        if name not in self._stamps:
            raise InputError(f"{self.path} has no {name}")
        if _stamp(self.path / name) != self._stamps[name]:
            raise InputError(f"{self.path / name} has been changed or removed since this result "
                             "was made; aeolian.open reads the folder as it is now")
        return self.path / name

    def read_json(self, name: str) -> Json:
        """A JSON file in a format that this release reads."""
        path = self.file(name)
        try:
            content = json.loads(path.read_bytes())
            newer = content["format_version"] > _FORMAT_VERSION
        except (OSError, ValueError, TypeError, KeyError) as cause:
            raise InputError(f"{path}: is not as aeolian wrote it: {cause}") from None
        if newer:
            raise InputError(f"{path} is in a newer format than this aeolian reads")
        return dict(content)

    def report_frame(self) -> str | None:
        """The report for a notebook, in a frame that keeps its styles from the notebook's."""
        try:
            page = self.file("report.html").read_text(encoding="utf-8")
        except InputError:
            return None
        return (f'<iframe sandbox="allow-scripts" srcdoc="{html.escape(page)}" '
                'style="width: 100%; height: 700px; border: 0; background: white"></iframe>')
