"""The C library, as include/aeolian/aeolian.h declares it."""

import ctypes
import os
import threading
import weakref
from ctypes import (POINTER, c_bool, c_char, c_char_p, c_double, c_int, c_long, c_size_t, c_ssize_t,
                    c_void_p)
from typing import Any, NoReturn, Sequence

from ._errors import InputError, RunError
from ._location import library_path

FilePath = str | os.PathLike[str]

NEW, RESUME, FORCE = range(3)
_BAD_INPUT = 2


class CError(ctypes.Structure):
    """AeolianError."""

    _fields_ = [("message", c_char * 1024)]


class CProgress(ctypes.Structure):
    """AeolianProgress."""

    _fields_ = [("folder", c_char_p), ("stage", c_char_p), ("run", c_int), ("runs", c_int),
                ("steps", c_long), ("time", c_double), ("end", c_double)]


class CArray(ctypes.Structure):
    """AeolianArray."""

    _fields_ = [("group", c_char_p), ("name", c_char_p), ("data", c_void_p), ("type", c_int),
                ("rank", c_int), ("shape", c_ssize_t * 4), ("strides", c_ssize_t * 4)]


class CHistory(ctypes.Structure):
    """AeolianHistory."""

    _fields_ = [("path", c_char_p), ("columns", c_int), ("rows", c_size_t),
                ("names", POINTER(c_char_p)), ("values", POINTER(c_void_p))]


CWatcher = ctypes.CFUNCTYPE(c_bool, POINTER(CProgress), c_void_p)

_MADE, _WORDS = POINTER(c_void_p), POINTER(c_char_p)

# These return a status, and take an error after the arguments that are listed.
_FALLIBLE: dict[str, list[Any]] = {
    "case_create": [c_char_p, _MADE],
    "case_read": [c_char_p, _MADE],
    "case_set": [c_void_p, c_char_p, c_char_p],
    "case_set_threads": [c_void_p, c_int],
    "run": [c_void_p, c_char_p, c_int],
    "study": [c_void_p, c_char_p, c_int, _WORDS],
    "result_read": [c_char_p, _MADE],
    "simulation_create": [c_void_p, _MADE],
    "simulation_step": [c_void_p],
    "simulation_tables": [c_void_p, _MADE],
    "simulation_result": [c_void_p, _MADE],
    "simulation_grid": [c_void_p, _MADE],
    "simulation_fields": [c_void_p, _MADE],
    "estimate": [c_void_p, _MADE],
    "spectrum": [POINTER(CHistory), _WORDS, _MADE],
    "curle": [POINTER(CHistory), _WORDS, _MADE],
}

# What each of the others returns, and what it takes.
_INFALLIBLE: dict[str, tuple[Any, list[Any]]] = {
    "version": (c_char_p, []),
    "case_watch": (None, [c_void_p, CWatcher, c_void_p, c_double]),
    "case_destroy": (None, [c_void_p]),
    "result_json": (c_char_p, [c_void_p]),
    "result_array": (POINTER(CArray), [c_void_p, c_int]),
    "result_destroy": (None, [c_void_p]),
    "simulation_finished": (c_bool, [c_void_p]),
    "simulation_progress": (POINTER(CProgress), [c_void_p]),
    "simulation_destroy": (None, [c_void_p]),
}


def _load() -> ctypes.CDLL:
    signatures = {name: (c_int, [*taken, POINTER(CError)]) for name, taken in _FALLIBLE.items()}
    try:
        library = ctypes.CDLL(library_path())
        for name, (returned, taken) in {**signatures, **_INFALLIBLE}.items():
            function = getattr(library, "aeolian_" + name)
            function.restype, function.argtypes = returned, taken
    except (OSError, AttributeError) as cause:
        raise ImportError(f"cannot load aeolian's C library: {cause}") from None
    return library


c = _load()
_lock = threading.RLock()  # the library takes one call at a time


def _before_fork() -> None:
    """A child of multiprocessing would wait for ever for OpenMP's threads, so they are ended."""
    soft_pause = 1
    c.omp_pause_resource_all(soft_pause)


def _after_fork() -> None:
    global _lock
    _lock = threading.RLock()


os.register_at_fork(before=_before_fork, after_in_child=_after_fork)


class Handle:
    """Owns an object of the library, which is destroyed when nothing refers to this."""

    def __init__(self, pointer: c_void_p, kind: str) -> None:
        self._as_parameter_ = pointer
        destroy = weakref.finalize(self, getattr(c, f"aeolian_{kind}_destroy"), pointer)
        destroy.atexit = False  # arrays may still be read while the interpreter exits

    def __reduce__(self) -> NoReturn:
        raise TypeError("a simulation lives in the C library, and cannot be pickled or copied")


def call(name: str, *arguments: object) -> None:
    """Calls aeolian_NAME, and raises its error."""
    error = CError()
    with _lock:
        status = getattr(c, "aeolian_" + name)(*arguments, ctypes.byref(error))
    if status != 0:
        kind = InputError if status == _BAD_INPUT else RunError
        raise kind(error.message.decode(errors="replace"))


def make(kind: str, name: str, *arguments: object) -> Handle:
    """Calls a function that gives a new "case", "simulation" or "result"."""
    pointer = c_void_p()
    call(name, *arguments, ctypes.byref(pointer))
    return Handle(pointer, kind)


def encoded(text: FilePath) -> bytes:
    """A text or a path for C, which would take a null character for its end."""
    data = os.fsencode(text)
    if b"\0" in data:
        raise InputError(f"{text!r} has a null character")
    return data


def words(texts: Sequence[str]) -> "ctypes.Array[c_char_p]":
    """A list of texts that ends with NULL."""
    return (c_char_p * (len(texts) + 1))(*map(encoded, texts))


def version() -> str:
    """The library's release."""
    return str(c.aeolian_version().decode())
