"""Builds the extension with CMake. CMAKE_ARGS adds to its arguments; the rest is in pyproject.toml."""
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent
BUILD = ROOT / "build-python"


class BuildWithCMake(build_ext):  # type: ignore[misc]  # setuptools has no type annotations
    def build_extension(self, extension: Extension) -> None:
        if shutil.which("cmake") is None:
            raise SystemExit("CMake is missing. On Debian, run: scripts/install-packages build python")
        # What CMake found for another interpreter must not be used again.
        subprocess.run(["cmake", "-S", str(ROOT), "-B", str(BUILD), "-U", "*Python*", "-DFINGERPROOF_PYTHON=ON",
                        "-DFINGERPROOF_PROGRAM=OFF", "-DFINGERPROOF_TESTS=OFF", f"-DPython_EXECUTABLE={sys.executable}",
                        *shlex.split(os.environ.get("CMAKE_ARGS", ""))], check=True)
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", str(cores))
        subprocess.run(["cmake", "--build", str(BUILD), "--target", "fingerproof_python", "--parallel", jobs], check=True)
        target = Path(self.get_ext_fullpath(extension.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(BUILD / "python" / "fingerproof" / target.name, target)


setup(version=re.findall(r"^  VERSION (\S+)$", (ROOT / "CMakeLists.txt").read_text(encoding="utf-8"), re.MULTILINE)[0],
      ext_modules=[Extension("fingerproof._native", sources=[])],
      cmdclass={"build_ext": BuildWithCMake},
      options={"build": {"build_base": str(BUILD / "setuptools")}})
