#!/usr/bin/python3
"""Times fingerproof beside mpmath, PARI/GP and plain Arb, and beside release 0.2.0. Prints Markdown tables.

The job is both singularities, both singulants and both prefactors over L. A peer's time counts only if its
values match the certified ones to the digits asked for. The peers are given starting values and the fewest
quadrature nodes that suffice, and are not charged for making those nodes. Each time is the best of a few.
"""
import argparse
import csv
import math
import subprocess
import sys
import tempfile
from decimal import Decimal, getcontext
from fractions import Fraction
from pathlib import Path

from building import compare_builds
from release import compare_with_release
from timing import BUILD, command

HERE = Path(__file__).resolve().parent
CASES = [("20", "0.6"), ("40", "0.55"), ("90", "0.85")]
PEERS = ["mpmath", "PARI/GP", "plain Arb"]
Values = list[tuple[Decimal, Decimal]]


def read(command: list[str], script: str | None = None, limit: float | None = None) -> tuple[float, Values]:
    """Runs a program that prints its own time, and then one complex number a line."""
    lines = subprocess.run(command, input=script, text=True, capture_output=True, check=True, timeout=limit)
    first, *rest = lines.stdout.splitlines()
    return float(first), [(Decimal(re), Decimal(im)) for re, im in map(str.split, rest)]


def own(case: tuple[str, str], digits: int, repeats: int) -> tuple[float, Values]:
    return min(read([str(BUILD / "bench/bench_own"), *case, str(digits)]) for _ in range(repeats))


def peer(name: str, case: tuple[str, str], digits: int, nodes: int, truth: Values, limit: float) -> tuple[float, Values]:
    guesses = [f"{part:.5f}" for part in (*truth[0], truth[3][1])]
    arguments = [*case, str(digits), str(nodes), *guesses]
    if name == "mpmath":
        return read([sys.executable, str(HERE / "peer_mpmath.py"), *arguments], None, limit)
    if name == "plain Arb":
        return read([str(BUILD / "bench/bench_peer_arb"), *arguments], None, limit)
    call = f"job({case[0]}, {Fraction(case[1])}, {nodes}, {guesses[0]} + {guesses[1]}*I, {guesses[2]}*I)"
    script = f"default(realprecision, {digits + 8})\n{call}\n"
    return read(["gp", "-q", "-f", "-s", "1G", "-D", "nbthreads=1", str(HERE / "peer.gp")], script, limit)


def matches(values: Values, truth: Values, digits: int) -> bool:
    return len(values) == len(truth) and all(
        abs(a - x) + abs(b - y) <= 2 * (abs(x) + abs(y)).scaleb(-digits) for (a, b), (x, y) in zip(values, truth))


def race(name: str, case: tuple[str, str], digits: int, ours: float, truth: Values) -> tuple[str, int]:
    """The peer's time, and the nodes that it needs."""
    for step in range(20):
        nodes = 2 * math.ceil(digits * 0.4 * 1.12**step)
        try:
            seconds, values = peer(name, case, digits, nodes, truth, max(3, 11 * ours))
        except subprocess.TimeoutExpired as stop:
            return f"stopped at {stop.timeout:.0f} s (> {stop.timeout / ours:.0f}×)", nodes
        if matches(values, truth, digits):
            seconds = min([seconds] + [peer(name, case, digits, nodes, truth, 10)[0] for _ in range(3)])
            return f"{seconds:.3g} s ({seconds / ours:.1f}×)", nodes
    raise SystemExit(f"{name} does not reach {digits} digits at {case}")


def race_once(name: str, case: tuple[str, str], digits: int, nodes: int, ours: float, truth: Values) -> str:
    """For runs too long to search. `nodes` is a guess, which rises until the digits are reached."""
    for count in (nodes, 2 * math.ceil(nodes * 0.55), 2 * math.ceil(nodes * 0.65)):
        seconds, values = peer(name, case, digits, count, truth, 3600)
        if matches(values, truth, digits):
            seconds = min(seconds, peer(name, case, digits, count, truth, 3600)[0])
            return f"{seconds:.3g} s ({seconds / ours:.1f}×)"
    raise SystemExit(f"{name} does not reach {digits} digits at {case}")


def compare_with_peers(long_runs: bool) -> None:
    print("| digits | θ₀, λ | fingerproof | " + " | ".join(PEERS) + " |\n" + "|---" * 6 + "|")
    getcontext().prec = 1100
    nodes = {}

    def row(digits: int, case: tuple[str, str], ours: float, cells: list[str]) -> None:
        print(f"| {digits} | {case[0]}°, {case[1]} | {ours:.3g} s | " + " | ".join(cells) + " |", flush=True)

    for case in CASES:
        ours, truth = own(case, 50, 9)
        results = [race(name, case, 50, ours, truth) for name in PEERS]
        nodes[case] = results[0][1]
        row(50, case, ours, [text for text, _ in results])
    if long_runs:
        case = CASES[0]
        ours, truth = own(case, 300, 3)
        cells = [race_once(name, case, 300, 6 * nodes[case], ours, truth) for name in PEERS[:2]]
        row(300, case, ours, cells + [race(PEERS[2], case, 300, ours, truth)[0]])


def compare_with_itself(long_runs: bool) -> None:
    point = "point --theta 20 --lambda 0.6"
    unit = command(point, 20)[0]
    print(f"\n| command | time | memory | ratio |\n|---|---|---|---|\n| `{point}` | {unit:.3g} s | | |")

    def row(arguments: str, repeats: int, threads: int = 1) -> float:
        seconds, memory = command(arguments, repeats, threads)
        print(f"| `{arguments}` | {seconds:.3g} s | {memory:.0f} MiB | ", end="")
        return seconds

    table = "table point --theta 5:1:60 --lambda 0.6:0.05:0.8"
    print(f"{command(table, 2)[0] / row(table, 2, 2):.2f}× faster on 2 threads than on 1 |")
    hundred = own(CASES[0], 100, 5)[0]
    print(f"digits^{math.log10(row(point + ' --digits 1000', 1) / hundred):.2f} from 100 digits |", flush=True)
    extra = ["constant --prove --digits 200", "constant --prove --digits 1000", "constant --terms 2000",
             "stability --theta 20 --epsilon 0.5 --branch 3", "stability --theta 20 --onset"]
    for arguments in extra + (["track --theta 20 --lambda 0.6 --digits 10000"] if long_runs else []):
        row(arguments, 1)
        print("|", flush=True)


def compare_arithmetics(long_runs: bool) -> None:
    print("\n| command | time | with `--arithmetic plain` | ratio |\n|---|---|---|---|")
    for arguments in ("table point --theta 5:5:60 --lambda 0.6:0.05:0.8", "select --theta 20 --epsilon 0.5",
                      "prove --theta 0 --epsilon 1 --branch 1 --digits 20"):
        fast, plain = (command(f"{arguments} --arithmetic {name}", 3 if long_runs else 1)[0] for name in ("fast", "plain"))
        print(f"| `{arguments}` | {fast:.2g} s | {plain:.2g} s | {plain / fast:.1f}× |", flush=True)


def compare_curves(long_runs: bool) -> None:
    """A curve of 100 points stands for the solve and the start of the program."""
    print("\n| `check --fit`, the curve of | 100 points | 100,000 points | 1,000,000 points |\n|---|---|---|---|")
    for name, finger, model in (("profile", "--theta 0 --lambda 0.5", ""),
                                ("solve", "--theta 20 --epsilon 0.5 --branch 3", "--model full")):
        cells = []
        for points, copies in [(100, 1), (100000, 1)] + [(100000, 10)] * long_runs:
            text = subprocess.check_output([BUILD / "fingerproof", name, *finger.split(), "--curve", str(points), "--format",
                                            "csv"], text=True)
            rows = "".join(f"{row['x']},{row['y']}\n" for row in csv.DictReader(text.splitlines()))
            with tempfile.NamedTemporaryFile("w") as file:
                print("x,y\n" + rows * copies, end="", file=file, flush=True)
                seconds, memory = command(f"check {file.name} {finger} {model} --fit --rtol 1e-8", 3)
            cells.append(f"{seconds:.2g} s, {memory:.0f} MiB")
        print(f"| `{name} {finger}` | " + " | ".join(cells) + " |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true",
                        help="leave out 300 digits of the peers, 10,000 digits, long files and the build of the tests")
    tables = {"peers": compare_with_peers, "release": compare_with_release, "commands": compare_with_itself,
              "plain": compare_arithmetics, "curves": compare_curves, "build": compare_builds}
    parser.add_argument("--only", choices=tables, help="make one table")
    options = parser.parse_args()
    for name in [options.only] if options.only else tables:
        tables[name](not options.quick)


if __name__ == "__main__":
    main()
