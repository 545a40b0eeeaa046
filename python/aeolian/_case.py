"""Python's values as the text that a case file or a command line would have."""

import contextlib
import operator
import os
import re
from typing import Any, Iterator, Mapping

from ._errors import InputError
from ._library import FilePath, Handle, call, encoded, make

Case = FilePath | Mapping[str, Any]
Changes = Mapping[str, Any]

_NEEDS_NO_QUOTES = re.compile(r"(?!(?i:null)$)(\w|[-+.]\d)([\w .+/°-]*\w)?")
_ESCAPED = re.compile('["\\\\\0-\x1f\x7f-\x9f\u2028\u2029]')


def yaml_of(value: Any) -> str:
    """YAML on one line. A text stays text, whatever it holds."""
    if hasattr(value, "tolist"):  # NumPy's numbers and arrays
        value = value.tolist()
    if isinstance(value, os.PathLike):
        value = os.fspath(value)
    if value is None:
        return "null"
    if isinstance(value, (bool, int, float)):
        return str(value).lower()
    if isinstance(value, str):
        if _NEEDS_NO_QUOTES.fullmatch(value):  # a study reads "20 km/h" as a place on its axis
            return value
        return '"' + _ESCAPED.sub(lambda found: f"\\u{ord(found[0]):04x}", value) + '"'
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{yaml_of(k)}: {yaml_of(v)}" for k, v in value.items()) + "}"
    if isinstance(value, (list, tuple, range)):
        return "[" + ", ".join(map(yaml_of, value)) + "]"
    raise InputError(f"a case holds numbers, texts, lists and dicts, and not {value!r}")


@contextlib.contextmanager
def case_handle(case: Case, changes: Changes | None, threads: int | None) -> Iterator[Handle]:
    """The case in the library. Within this, messages name no line of a dict."""
    if isinstance(case, Mapping):
        handle = make("case", "case_create", encoded(yaml_of(case)))
    elif isinstance(case, (str, os.PathLike)):
        handle = make("case", "case_read", encoded(case))
    else:
        raise InputError(f"a case is a dict or the path of a file, and not {case!r:.60}")
    for key, value in (changes or {}).items():
        call("case_set", handle, encoded(key), encoded(yaml_of(value)))
    if threads is not None:
        most = 2**31 - 1  # ctypes would wrap a larger number round
        call("case_set_threads", handle, max(-most, min(operator.index(threads), most)))
    try:
        yield handle
    except InputError as error:
        if isinstance(case, Mapping):
            error.args = (re.sub(r"^case(:\d+)?: ", "", str(error)),)
        raise


def _option_text(value: Any) -> str:
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, (list, tuple)):
        return ",".join(map(_option_text, value))
    return str(os.fspath(value) if isinstance(value, os.PathLike) else value)


def option_words(options: Mapping[str, Any]) -> list[str]:
    """Keywords as a command's options: `from_=70` is --from 70, and None or False is none."""
    given = [(key.rstrip("_").replace("_", "-"), value) for key, value in options.items()
             if value is not None and value is not False]
    return [name if value is True else f"{name}={_option_text(value)}" for name, value in given]
