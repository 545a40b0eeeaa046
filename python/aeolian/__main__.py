"""The command `aeolian`: it hands this process over to the C program."""

import os
import signal
import sys

from ._location import program_path


def main() -> None:
    """Runs the C program with this process's arguments, and does not return."""
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # the program would inherit Python's setting
    os.execv(program_path(), ["aeolian", *sys.argv[1:]])


if __name__ == "__main__":
    main()
