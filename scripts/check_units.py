#!/usr/bin/env python3
"""Prints the translation units of a build that hold some files, for clang-tidy. Usage: check_units.py BUILD FILE...

Exits with 1 if a file is in none, or if two files of one unit have private names that are alike. Those could
overload each other, and so change what a call means.
"""
import json
import re
import sys
from collections import defaultdict
from pathlib import Path
from typing import Iterator

ROOT = Path(__file__).resolve().parent.parent
PRIVATE = re.compile(r"^namespace \{\n(.*?)^\} // namespace$", re.MULTILINE | re.DOTALL)
TYPE = re.compile(r"(?:struct|class|enum class) (\w+)")
FUNCTION_OR_VALUE = re.compile(r"(?!template|static_assert|using|public|private)\w.*?[ &*](\w+)(?:\(| =|\{)")


def files_of(unit: Path) -> list[Path]:
    if unit.parent.name != "units":
        return [unit]
    names = re.findall(r'^#include "(.+\.cpp)"', unit.read_text(encoding="utf-8"), re.MULTILINE)
    return [next(path for path in (ROOT / "src" / name, ROOT / "verify" / name) if path.exists()).resolve()
            for name in names]


def private_names(file: Path) -> Iterator[str]:
    for body in PRIVATE.findall(file.read_text(encoding="utf-8")):
        for line in body.splitlines():
            if found := TYPE.match(line) or FUNCTION_OR_VALUE.match(re.sub(r"<[^()]*>", "", line)):
                yield found[1]


def clashes(files: list[Path]) -> Iterator[str]:
    owners = defaultdict(set)
    for file in files:
        for name in private_names(file) if ROOT / "tests" not in file.parents else ():  # each test has a namespace
            owners[name].add(str(file.relative_to(ROOT)))
    return (f"{' and '.join(sorted(files))} are compiled together, and each has its own {name}"
            for name, files in owners.items() if len(files) > 1)


def main() -> int:
    commands = json.loads((Path(sys.argv[1]) / "compile_commands.json").read_text(encoding="utf-8"))
    units = {unit: files_of(unit) for unit in (Path(command["file"]).resolve() for command in commands)}
    wanted = {Path(name).resolve() for name in sys.argv[2:]}
    faults = [f"{file} is not in this build" for file in sorted(wanted.difference(*units.values()))]
    faults += [clash for files in units.values() for clash in clashes(files)]
    # The longest come first.
    for unit in sorted(units, key=lambda unit: -len(units[unit])):
        if wanted.intersection(units[unit]):
            print(unit)
    print(*faults, sep="\n", end="\n" * bool(faults), file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
