"""Builds the C library and the command with CMake, and puts them inside the Python package.

CMAKE_ARGS in the environment gives CMake more options, such as -DAEOLIAN_PORTABLE=ON.
"""

import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import setuptools
from setuptools.command.build_ext import build_ext

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:  # before setuptools 70.1
    from wheel.bdist_wheel import bdist_wheel

ROOT = Path(__file__).resolve().parent
BUILD = "build-python"  # setuptools would otherwise share build/ with CMake

# The flags of /proc/cpuinfo that stand for instructions which a compiler may choose by itself.
INSTRUCTIONS = re.compile(r"\b(?:avx\w*|fma4?|bmi[12]|sse4\w+|ssse3|f16c|movbe|abm|gfni|popcnt)\b")


def version() -> str:
    """The program's own."""
    return str(re.findall(r'PROGRAM_VERSION "(.+)"', (ROOT / "core/version.h").read_text())[0])


def cmake(*arguments: str | Path) -> None:
    """Runs CMake, and on failure says where the prerequisites are listed."""
    if not shutil.which("cmake") or subprocess.run(["cmake", *arguments]).returncode != 0:
        raise SystemExit("aeolian's C library could not be built. It needs CMake, a C compiler and "
                         "the libraries that docs/guide/install.md lists.")


class BuildBundle(build_ext):
    """Makes aeolian/_bundle, with the library under lib/ and the command under bin/."""

    def run(self) -> None:
        """Builds, and installs CMake's component `bundle` there."""
        build = ROOT / BUILD
        cache = build / "CMakeCache.txt"
        cache.unlink(missing_ok=True)  # it has the last build's options
        cmake("-S", ROOT, "-B", build, "-DAEOLIAN_TESTS=OFF", "-DAEOLIAN_WHEEL=ON",
              "-DCMAKE_INSTALL_LIBDIR=lib", *(["-GNinja"] if shutil.which("ninja") else []),
              *shlex.split(os.environ.get("CMAKE_ARGS", "")))
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(len(os.sched_getaffinity(0)))
        cmake("--build", build, "--target", "product", "--parallel", jobs)
        bundle = Path(self.get_ext_fullpath("aeolian._bundle")).resolve().parent / "_bundle"
        shutil.rmtree(bundle, ignore_errors=True)
        cmake("--install", build, "--component", "bundle", "--prefix", bundle, "--strip")
        if not re.search(r"^AEOLIAN_PORTABLE:\w+=(ON|1|TRUE|YES|Y)$", cache.read_text(),
                         re.MULTILINE | re.IGNORECASE):
            needed = set(INSTRUCTIONS.findall(Path("/proc/cpuinfo").read_text()))
            (bundle / "instructions.txt").write_text("\n".join(sorted(needed)) + "\n")

    def get_outputs(self) -> list[str]:
        """There is no extension module."""
        return []


class WheelForAnyPython(bdist_wheel):
    """The package reaches the library through ctypes, so only the platform matters."""

    def get_tag(self) -> tuple[str, str, str]:
        """The wheel's Python, ABI and platform."""
        return "py3", "none", super().get_tag()[2]


setuptools.setup(
    version=version(),
    package_dir={"": "python"},
    packages=["aeolian"],
    package_data={"aeolian": ["py.typed"]},
    ext_modules=[setuptools.Extension("aeolian._bundle", sources=[])],
    cmdclass={"build_ext": BuildBundle, "bdist_wheel": WheelForAnyPython},
    options={"build": {"build_base": BUILD}},
)
