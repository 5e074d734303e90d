#!/usr/bin/env python3
"""Proves the fingers at the corners of the range that docs/existence/README.md states for wedges, to 25 digits.

Each width must agree with that of `solve`, within 15 minutes and 6 GiB. Exits with 1 if any does not.
"""
import argparse
import json
import os
import subprocess
import sys
import time
from fractions import Fraction
from pathlib import Path
from typing import Any, Iterator, Optional

PROGRAM = os.environ.get("FINGERPROOF", str(Path(__file__).resolve().parent.parent / "build/fingerproof"))
LEAST_RATE = 0.015


def run(command: str) -> tuple[Optional[dict[str, Any]], int]:
    """The report, unless it failed, and the greatest memory in MiB."""
    with subprocess.Popen([PROGRAM, *command.split(), "--format", "json"], stdout=subprocess.PIPE) as process:
        assert process.stdout is not None
        text = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    return json.loads(text) if status == 0 else None, usage.ru_maxrss // 1024


def solved(arguments: str, name: str, digits: int = 4) -> Fraction:
    report, _ = run(f"solve {arguments} --digits {digits}")
    if report is None:
        sys.exit(f"solve {arguments} failed")
    return Fraction(report["values"][name]["mid"])


def corners(theta: int, branch: int) -> Iterator[float]:
    """The least and the greatest epsilon of the range, if it has any."""
    def is_within(epsilon: float) -> bool:
        width = solved(f"--theta {theta} --epsilon {epsilon:.4f} --branch {branch}", "lambda")
        return theta / 180 * (1 - width) >= LEAST_RATE

    least = max(0.4, 1.01 * float(solved(f"--theta {theta} --fold {(branch + 1) // 2}", "epsilon")))
    if is_within(least):
        inside, outside = (8.0, 8.0) if is_within(8) else (least, 8.0)
        while outside > 1.03 * inside:
            middle = (inside * outside) ** 0.5
            inside, outside = (middle, outside) if is_within(middle) else (inside, middle)
        yield from (least, outside)


def passes(finger: str, threads: int) -> bool:
    start = time.monotonic()
    report, memory = run(f"prove {finger} --digits 25 --threads {threads}")
    seconds = time.monotonic() - start
    if report is None:
        print(f"{finger}: FAILED", flush=True)
        return False
    width = report["values"]["lambda"]
    agrees = abs(Fraction(width["mid"]) - solved(finger, "lambda", 18)) < Fraction(1, 10**18)
    print(f"{finger}: K = {report['bounds']['inverse']['mid']}, R = {report['values']['uniqueness_radius']['mid']}, "
          f"{seconds:.0f} s, {memory} MiB{'' if agrees else ', DISAGREES'}", flush=True)
    return agrees and seconds < 900 and memory < 6144


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("angles", nargs="*", type=int, default=[10, 20, 45, 70, 90])
    parser.add_argument("--threads", type=int, default=2)
    options = parser.parse_args()
    outcomes = [passes(f"--theta {theta} --epsilon {epsilon:.4f} --branch {branch}", options.threads)
                for theta in options.angles for branch in (1, 2, 3, 4) for epsilon in corners(theta, branch)]
    print(f"prove_range: {outcomes.count(True)} passed, {outcomes.count(False)} failed")
    return 0 if outcomes and all(outcomes) else 1


if __name__ == "__main__":
    sys.exit(main())
