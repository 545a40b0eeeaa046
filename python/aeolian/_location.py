"""Where the C library and the program are: inside a wheel, or else installed on the system."""

import os
from pathlib import Path

_BUNDLE = Path(__file__).resolve().parent / "_bundle"


def _check_processor() -> None:
    """A build for another processor would end the interpreter with an illegal instruction."""
    record = _BUNDLE / "instructions.txt"
    if not record.exists():
        return
    missing = set(record.read_text().split()) - set(Path("/proc/cpuinfo").read_text().split())
    if missing:
        raise ImportError(
            f"this aeolian was built for a processor with {', '.join(sorted(missing))}: "
            "install it from source on this machine, or build it with "
            "CMAKE_ARGS=-DAEOLIAN_PORTABLE=ON")


def library_path() -> str:
    """What to give the dynamic loader."""
    if os.environ.get("AEOLIAN_LIBRARY"):
        return os.environ["AEOLIAN_LIBRARY"]
    if not _BUNDLE.is_dir():
        return "libaeolian.so.0"
    _check_processor()
    return str(_BUNDLE / "lib" / "libaeolian-loader.so")


def program_path() -> str:
    """The C program: in the wheel, or where the Debian package puts it."""
    return str(_BUNDLE / "bin" / "aeolian") if _BUNDLE.is_dir() else "/usr/bin/aeolian"
