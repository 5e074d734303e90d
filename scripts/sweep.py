#!/usr/bin/env python3
"""Runs each command on seeded random inputs from its documented range, and proves its certificate again.

Prints every run that neither succeeds nor is refused as bad input, and exits with 1 if there is one.
"""
import argparse
import random
import subprocess
import sys
import tempfile
import time
from collections import Counter
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Callable


class Inputs:
    """Draws parameters, with a bias towards the edges of their ranges."""

    def __init__(self, seed: str) -> None:
        self.random = random.Random(seed)

    def scale(self, lowest: float, highest: float) -> Fraction:
        """A short decimal whose logarithm is uniform."""
        return Fraction(Decimal(f"{10 ** self.random.uniform(lowest, highest):.3e}"))

    def theta(self) -> Fraction:
        wide = 180 - self.scale(-6, 1.5)
        ordinary = [Fraction(self.random.randint(1, 17900), 100) for _ in range(3)]
        return self.random.choice([Fraction(0), self.scale(-6, 0.5), self.scale(-3, 1), wide, *ordinary])

    def finger(self) -> str:
        theta = self.theta()
        lowest = max(Fraction(0), 2 - 180 / theta) if theta else Fraction(0)
        sinking = max(lowest, 1 - 30 / theta) if theta else Fraction(1, 2)
        room = 1 - lowest
        near = self.scale(-11, -1)
        share = Fraction(self.random.randint(1, 999), 1000)
        lam = self.random.choice([lowest + room * share, lowest + room * share, lowest + room * near, 1 - room * near,
                                  sinking + (1 - sinking) * near, Fraction(1, 2) + near * self.random.randint(-1, 1)])
        return f"--theta {theta} --lambda {lam if lam > lowest else lowest + room * share}"

    def model(self) -> str:
        return f"--model {self.random.choice(['derived', 'published'])}"

    def coordinate(self, reach: int) -> Fraction:
        return Fraction(self.random.randint(-1000 * reach, 1000 * reach), 1000)

    def box(self) -> str:
        left = self.coordinate(self.random.choice([4, 20, 180]))
        bottom = self.scale(-4, 0.5)
        sides = [bottom, bottom + self.scale(-1, 1.7)]
        low, high = sides if self.random.random() < 0.7 else [-sides[1], -sides[0]]
        return f"--box={left},{left + self.scale(-1, 1.1)},{low},{high}"

    def path(self) -> str:
        return "--path=" + ";".join(f"{self.coordinate(3)},{self.coordinate(3)}" for _ in range(3))


COMMANDS: dict[str, Callable[[Inputs], str]] = {
    "point": Inputs.finger,
    "track": Inputs.finger,
    "profile": lambda draw: f"{draw.finger()} --xi={-draw.scale(-30, 30)},{draw.scale(-3, 3)}",
    "stokes": Inputs.finger,
    "census": lambda draw: f"{draw.finger()} {draw.box()}",
    "continue": lambda draw: f"{draw.finger()} {draw.path()}",
    "late-terms": lambda draw: f"{draw.finger()} --terms 12",
    "select": lambda draw: (f"--theta {draw.theta()} --epsilon {draw.scale(-6, 2)} {draw.model()} --count 3"
                            + draw.random.choice(["", "", " --lambda-min 0"])),
    "folds": lambda draw: f"--theta {draw.theta()} {draw.model()} --count 2",
    "limit": lambda draw: f"--theta {draw.theta()}",
    "diagram": lambda draw: f"--theta {draw.theta()} {draw.model()} --count 3 --points 4",
}


def run(program: str, words: list[str], limit: float) -> tuple[str, str]:
    """The outcome of one run, and its last words."""
    try:
        result = subprocess.run([program, *words], capture_output=True, text=True, timeout=limit, check=False)
    except subprocess.TimeoutExpired:
        return "too slow", f"stopped after {limit} s"
    outcome = {0: "done", 2: "refused"}.get(result.returncode, f"exit {result.returncode}")
    return outcome, (result.stderr or result.stdout[:400]).strip()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("commands", nargs="*", default=list(COMMANDS), help="default: all")
    parser.add_argument("--program", default=str(Path(__file__).parent.parent / "build" / "fingerproof"))
    parser.add_argument("--cases", type=int, default=20, help="for each command")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--threads", default="0")
    parser.add_argument("--limit", type=float, default=600, help="seconds for one run")
    options = parser.parse_args()

    failures = 0
    with tempfile.TemporaryDirectory() as folder:
        certificate = f"{folder}/certificate.json"
        for command in options.commands:
            draw = Inputs(f"{options.seed} {command}")
            tally: Counter[str] = Counter()
            slowest = 0.0
            for _ in range(options.cases):
                line = f"{command} {COMMANDS[command](draw)} --digits {draw.random.choice([1, 6, 15, 30])}"
                saving = [] if command == "late-terms" else ["--certificate", certificate]
                common = ["--threads", options.threads]
                start = time.monotonic()
                outcome, words = run(options.program, line.split() + saving + common, options.limit)
                slowest = max(slowest, time.monotonic() - start)
                if outcome == "done" and saving:
                    outcome, words = run(options.program, ["recheck", certificate, *common], options.limit)
                    outcome = outcome if outcome == "done" else f"recheck: {outcome}"
                tally[outcome] += 1
                if outcome not in ("done", "refused"):
                    failures += 1
                    print(f"{line}\n    {outcome}: {words}", flush=True)
            print(f"{command}: {dict(tally)}, slowest {slowest:.1f} s", flush=True)
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
