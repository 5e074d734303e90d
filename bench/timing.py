"""Times whole runs of a program, which may be that of the last release."""
import subprocess
import time
from pathlib import Path
from typing import Callable

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "build"
RELEASE = "b4c5837"


def copy_release(folder: Path) -> None:
    archive = subprocess.run(["git", "-C", ROOT, "archive", RELEASE], stdout=subprocess.PIPE, check=True).stdout
    subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)


def command(arguments: str, repeats: int = 3, threads: int = 1, build: Path = BUILD) -> tuple[float, float]:
    """The best wall time of the whole program, and its peak memory in MiB."""
    runs = []
    for _ in range(repeats):
        start = time.perf_counter()
        # A child's own peak starts from that of this process, so GNU time stands between them.
        line = ["time", "--format", "%M", str(build / "fingerproof"), *arguments.split(),
                "--quiet", "--threads", str(threads)]
        result = subprocess.run(line, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
        if result.returncode != 0:
            raise SystemExit(f"failed: {arguments}\n{result.stderr}")
        runs.append((time.perf_counter() - start, int(result.stderr.split()[-1]) / 1024))
    return min(runs)


def in_turns(first: Callable[[], float], second: Callable[[], float], rounds: int) -> tuple[float, float]:
    """The best of each time. They take turns, so that a slow spell of the machine meets both."""
    times = [(first(), second()) for _ in range(rounds)]
    return min(pair[0] for pair in times), min(pair[1] for pair in times)
