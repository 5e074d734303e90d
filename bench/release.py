"""Times the program beside release 0.2.0, which it builds from the history, and beside a solver in NumPy."""
import csv
import io
import json
import os
import subprocess
import sys
import tempfile
import timeit
from fractions import Fraction
from pathlib import Path

from timing import BUILD, RELEASE, ROOT, command, copy_release, in_turns


def build_release() -> Path:
    source = ROOT / f"build-release-{RELEASE}"
    if not (source / "CMakeLists.txt").exists():
        source.mkdir(exist_ok=True)
        copy_release(source)
    for step in (["-S", str(source), "-B", str(source / "build"), "-DFINGERPROOF_TESTS=OFF"],
                 ["--build", str(source / "build"), "--target", "fingerproof", "--parallel", str(os.cpu_count())]):
        subprocess.run(["cmake", *step], stdout=sys.stderr, check=True)
    return source / "build"


def output_of(arguments: str) -> str:
    return subprocess.run([BUILD / "fingerproof", *arguments.split(), "--quiet"], stdout=subprocess.PIPE, text=True,
                          check=True).stdout


def write_results(path: Path, table: str, columns: list[str]) -> Path:
    """Writes these columns of a table, as another code would."""
    lines = [line for line in io.StringIO(output_of(f"table {table} --digits 14")) if not line.startswith("#")]
    with path.open("w", newline="") as file:
        writer = csv.DictWriter(file, columns, extrasaction="ignore")
        writer.writeheader()
        writer.writerows(csv.DictReader(lines))
    return path


def points(folder: Path, count: int) -> Path:
    """Fingers at five angles, with widths from 0.6 to 0.85, and results for both singularities."""
    results = [f"{name}_{part}" for name in ("zeta_1", "chi_1", "prefactor_1", "zeta_C", "chi_C") for part in ("re", "im")]
    step = Fraction(5, 4 * count)
    table = f"point --theta 10,20,30,40,60 --lambda 0.6:{step}:{Fraction(85, 100) - step}"
    return write_results(folder / f"points-{count}.csv", table, ["theta", "lambda", *results])


def widths(folder: Path, theta: int, count: int) -> Path:
    """Branch 1 of the full problem, for epsilon up to 2: from 0.5 in the channel, and from 0.7, near its fold, at 20°."""
    first = Fraction(7 if theta else 5, 10)
    step = (2 - first) / count
    table = f"select --model full --theta {theta} --epsilon {first}:{step}:{2 - step} --count 1"
    return write_results(folder / f"widths-{theta}-{count}.csv", table, ["theta", "epsilon", "branch", "lambda"])


def time_of_numpy() -> tuple[int, float]:
    """It is given the fewest modes that suffice and a start within 1%, and is not charged for its import."""
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    sys.path.append(str(ROOT / "examples" / "python"))
    import channel
    report = json.loads(output_of("solve --theta 0 --epsilon 1 --branch 1 --digits 16 --format json"))
    truth = float(report["values"]["lambda"]["mid"])
    modes = next(n for n in range(60, 600, 10) if abs(channel.width(1, 0.57, n) / truth - 1) < 1e-12)
    return modes, min(timeit.repeat(lambda: channel.width(1, 0.57, modes), number=1, repeat=20))


def compare_with_release(long_runs: bool) -> None:
    release = build_release()
    print("\n| job | time | release 0.2.0 | ratio |\n|---|---|---|---|")

    def row(arguments: str, rounds: int, name: str = "") -> None:
        ours, theirs = in_turns(lambda: command(arguments, 2)[0], lambda: command(arguments, 1, build=release)[0],
                                rounds if long_runs else 1)
        print(f"| {name or f'`{arguments}`'} | {ours:.3g} s | {theirs:.3g} s | {theirs / ours:.1f}× |", flush=True)

    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for theta in (0, 20):
            row(f"check {widths(folder, theta, 200)} --model full", 2, f"`check --model full`, 200 rows at {theta}°")
        row(f"check {widths(folder, 0, 20)} --model full --prove", 1, "`check --model full --prove`, 20 rows at 0°")
        row("diagram --theta 20 --model full", 3)
        row("solve --theta 120 --epsilon 3 --branch 5 --digits 20", 3)
        row("prove --theta 0 --epsilon 1 --branch 1 --digits 20", 4)
        row(f"check {points(folder, 1000)}", 3, "`check`, 1,000 rows of `point`")
        if long_runs:
            row(f"check {points(folder, 10000)}", 1, "`check`, 10,000 rows of `point`")
        row("diagram --theta 20 --digits 15", 5)
        modes, theirs = time_of_numpy()
        ours = command(f"check {widths(folder, 0, 1000)} --model full")[0] / 1000
        print(f"\n`check --model full`, 1,000 rows at 0°: {1000 * ours:.2g} ms a row.",
              f"NumPy with {modes} modes: {1000 * theirs:.2g} ms.")
        table = "table select --model full --theta 10:10:40 --epsilon 0.4,0.5 --count 2 --digits 25"
        one, two = in_turns(lambda: command(table, 1)[0], lambda: command(table, 1, 2)[0], 3)
        print(f"`{table}`: {one / two:.2f}× faster on 2 threads than on 1.")
        if long_runs:
            counts = (1000, 10000)
            for kind, files in (("`point`", [f"{points(folder, count)}" for count in counts]),
                                ("the full problem", [f"{widths(folder, 0, count)} --model full" for count in counts])):
                (short, small), (long, large) = (command(f"check {file}", 2) for file in files)
                print(f"10,000 rows of {kind}: {long / short:.1f}× the time of 1,000, and {large:.0f} MiB for {small:.0f}.")
