"""Times a cold scripts/quickstart, and then the build of the tests, beside those of release 0.2.0."""
import os
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

from timing import ROOT, command, copy_release, in_turns

STEPS = {"`scripts/quickstart`": "scripts/quickstart",
         "the tests, after it": "cmake -S . -B build -DFINGERPROOF_TESTS=ON && cmake --build build --parallel $(nproc)"}
JOBS = ("point --theta 20 --lambda 0.6 --digits 200", "table point --theta 5:1:60 --lambda 0.6:0.05:0.8",
        "select --theta 20 --epsilon 0.5", "folds --theta 20", "diagram --theta 20 --digits 15",
        "solve --theta 20 --epsilon 0.5 --branch 3 --digits 25", "prove --theta 0 --epsilon 1 --branch 1")


class Cost(NamedTuple):
    seconds: float
    processor: float
    peak: float  # of any one process, in GiB


def copy_tree(folder: Path) -> None:
    shutil.copytree(ROOT, folder, dirs_exist_ok=True, ignore=shutil.ignore_patterns("build", "build-*", ".git"))


def cost_of(step: str, folder: Path) -> Cost:
    record = folder / "cost"
    environment = {name: value for name, value in os.environ.items() if name != "CMAKE_CXX_COMPILER_LAUNCHER"}
    subprocess.run(["time", "--format", "%e %U %S %M", "--output", record, "bash", "-c", step], cwd=folder, check=True,
                   env={**environment, "CCACHE_DISABLE": "1"}, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    seconds, user, system, peak = map(float, record.read_text().split())
    return Cost(seconds, user + system, peak / 2**20)


def compare_builds(long_runs: bool) -> None:
    with tempfile.TemporaryDirectory() as first, tempfile.TemporaryDirectory() as second:
        new, old = Path(first), Path(second)
        copy_tree(new)
        copy_release(old)
        print("\n| cold build | time | of the processor | largest job | release 0.2.0 | ratio |\n|---|---|---|---|---|---|")
        for name, step in list(STEPS.items())[:None if long_runs else 1]:
            ours, theirs = cost_of(step, new), cost_of(step, old)
            print(f"| {name} | {ours.seconds:.0f} s | {ours.processor:.0f} s | {ours.peak:.1f} GiB | "
                  f"{theirs.seconds:.0f} s | {theirs.seconds / ours.seconds:.1f}× |", flush=True)
        print("\n| job | time | release 0.2.0 | ratio |\n|---|---|---|---|")
        for job in JOBS:
            now, then = in_turns(lambda: command(job, 1, build=new / "build")[0],
                                 lambda: command(job, 1, build=old / "build")[0], 7)
            print(f"| `{job}` | {now:.3g} s | {then:.3g} s | {then / now:.2f}× |", flush=True)
