"""Times the program beside release 0.1.0, which it builds from the history, and beside a solver in NumPy."""
import csv
import io
import json
import os
import random
import subprocess
import sys
import tempfile
import timeit
from pathlib import Path

from timing import BUILD, command, in_turns

ROOT = BUILD.parent
RELEASE = "11b261a"


def build_release() -> Path:
    source = ROOT / "build-release"
    if not (source / "CMakeLists.txt").exists():
        archive = subprocess.run(["git", "-C", ROOT, "archive", RELEASE], stdout=subprocess.PIPE, check=True).stdout
        source.mkdir(exist_ok=True)
        subprocess.run(["tar", "-x", "-C", source], input=archive, check=True)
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


def points(folder: Path, count: int, more: tuple[str, ...] = ()) -> Path:
    """Fingers of which few share an angle, with results for singularity 1 and any more."""
    generator = random.Random(1)
    cases = folder / "cases.csv"
    cases.write_text("theta,lambda\n" + "".join(f"{generator.uniform(5, 60):.3f},{generator.uniform(0.6, 0.85):.4f}\n"
                                                for _ in range(count)))
    results = [f"{name}_{part}" for name in ("zeta_1", "chi_1", "prefactor_1", *more) for part in ("re", "im")]
    path = folder / f"{count}-{len(results)}.csv"
    return write_results(path, f"point --cases {cases}", ["theta", "lambda", *results])


def compare_with_numpy() -> None:
    """NumPy is given the fewest modes that suffice and a start within 1%, and is not charged for its import."""
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    sys.path.append(str(ROOT / "examples" / "python"))
    import channel
    arguments = "solve --theta 0 --epsilon 1 --branch 1 --digits"
    truth = float(json.loads(output_of(f"{arguments} 16 --format json"))["values"]["lambda"]["mid"])
    modes = next(n for n in range(60, 600, 10) if abs(channel.width(1, 0.57, n) / truth - 1) < 1e-12)
    theirs = min(timeit.repeat(lambda: channel.width(1, 0.57, modes), number=1, repeat=5))
    ours = command(f"{arguments} 12", 5)[0]
    print(f"| `{arguments} 12` | {ours:.3g} s | NumPy with {modes} modes: {theirs:.3g} s | {theirs / ours:.2f}× |")


def compare_with_release(long_runs: bool) -> None:
    release = build_release()
    print("\n| job | time | release 0.1.0 | ratio |\n|---|---|---|---|")

    def row(arguments: str, repeats: int, name: str = "") -> None:
        ours, theirs = in_turns(lambda: command(arguments, 3)[0], lambda: command(arguments, 1, build=release)[0], repeats)
        print(f"| {name or f'`{arguments}`'} | {ours:.3g} s | {theirs:.3g} s | {theirs / ours:.1f}× |", flush=True)

    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        thousand = points(folder, 1000)
        row(f"check {thousand}", 2, "`check`, 1,000 rows of `point`")
        row(f"check {points(folder, 1000, ('zeta_C', 'chi_C'))}", 2, "the same with singularity C too")
        widths = write_results(folder / "widths.csv", "select --theta 20 --epsilon 0.1:0.05:1.05 --count 5",
                               ["theta", "epsilon", "branch", "lambda"])
        row(f"check {widths}", 2, "`check`, 100 rows of `select` at 20 values of ε")
        for theta in ("20", "0.1", "90", "150"):
            row(f"select --theta {theta} --epsilon 0.5", 4)
        row("diagram --theta 20 --digits 15", 4)
        row("solve --theta 20 --epsilon 0.5 --branch 3 --digits 25", 1)
        row("solve --theta 0 --epsilon 0.05 --branch 1 --digits 9", 1)
        compare_with_numpy()
        table = "table select --model full --theta 10:10:40 --epsilon 0.4,0.5 --count 2 --digits 25"
        one, two = in_turns(lambda: command(table, 1)[0], lambda: command(table, 1, 2)[0], 5)
        print(f"\n`{table}`: {one / two:.2f}× faster on 2 threads than on 1.")
        if long_runs:
            (short, small), (long, large) = (command(f"check {path}", 1) for path in (thousand, points(folder, 10000)))
            print(f"`check` of 10,000 rows: {long / short:.1f}× the time of 1,000, and {large:.0f} MiB for {small:.0f}.")
