#!/usr/bin/env python3
"""Counts the lines of code that a certified result rests on, without blank lines and comments (docs/trust.md)."""
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
NUMERICS = ("include/fingerproof/*.hpp", "src/ball/*", "src/rigor/*", "src/inner/*", "src/wedge/*/*",
            "src/existence/**/*.?pp", "src/full/branch*", "src/full/proved_surface.cpp", "src/full/shipped.*")
# These only choose steps and starting values.
GUESSES = ("src/wedge/finger/planner.*", "src/wedge/finger/rough.*", "src/**/guess.*")
# With plain arithmetic, none of these runs.
KERNELS = ("src/ball/fixed*", "src/ball/digits.*", "src/ball/convolution.*", "src/ball/long_root.*",
           "src/rigor/fixed_model.*", "src/rigor/scaled_model.*", "src/rigor/double_model.*",
           "src/wedge/finger/fixed_step.*")
CLAIMS = ("src/oracle/claims/*", "src/oracle/kinds/*", "src/oracle/certificate/*", "src/oracle/table/rows.cpp",
          "src/report/records.*", "src/io/literal.*")


def files(patterns: tuple[str, ...]) -> set[Path]:
    return {file for pattern in patterns for file in ROOT.glob(pattern)}


def lines(chosen: set[Path]) -> int:
    """To the nearest 500."""
    count = sum(1 for file in chosen for line in file.read_text(encoding="utf-8").splitlines()
                if line.strip() and not line.strip().startswith("//"))
    return round(count / 500) * 500


if __name__ == "__main__":
    bounds = files(NUMERICS) - files(GUESSES)
    print(f"fast: {lines(bounds)} lines\nplain: {lines(bounds - files(KERNELS))} lines")
    print(f"recheck, beyond either: {lines(files(CLAIMS))} lines")
