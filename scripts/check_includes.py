#!/usr/bin/env python3
"""Checks that each folder includes only what docs/architecture.md allows it to, and exits with 1 if not."""
import re
import sys
from pathlib import Path
from typing import Iterator, Optional

# Each folder of a chain may use those before it. The public headers that a folder implements follow its name.
LIBRARY = {
    "src/ball": "bound box compare complex decimal detail errors precision rational real version",
    "src/rigor": "options",
    "src/inner": "constant",
    "src/wedge/finger": "finger profile",
    "src/wedge/singularities": "point surface",
    "src/wedge/surface": "",
    "src/wedge/models": "",
    "src/wedge/condition": "bifurcation selection tension",
    "src/wedge/selection": "",
    "src/wedge/folds": "",
    "src/wedge/late_terms": "correction late_terms fingerproof",
    "src/existence": "",
    "src/existence/channel": "",
    "src/existence/wedge": "",
    "src/existence/branch": "",
    "src/full": "oracle/branches oracle/existence oracle/full oracle/stability",
    "src/io": "",
    "src/report": "",
    "src/oracle/claims": "oracle/format oracle/certificate",
    "src/oracle/kinds": "",
    "src/oracle/curve": "oracle/curve",
    "src/oracle/sheet": "oracle/sheet",
    "src/oracle/check": "oracle/check",
    "src/oracle/certificate": "oracle/recheck",
    "src/oracle/table": "oracle/table oracle/oracle",
    "src/plot": "",
    "src/studies": "",
    "src/commands": "",
    "src/cli": "",
}
VERIFY = {
    "verify/numerics": "verify/estimate verify/least_squares verify/parameters",
    "verify/paper_route": "verify/paper_route verify/richardson",
    "verify/full_problem": "verify/channel_series verify/full_problem verify/inner_eigenvalues verify/sweep "
                           "verify/wedge_series",
    "verify/stability": "verify/stability",
}
USERS_OF_VERIFY = ("src/full", "src/studies", "src/commands")
# The headers that the two chains share. They hold no numerics.
SHARED = ("fingerproof/errors.hpp", "fingerproof/detail/interrupt.hpp", "fingerproof/detail/shared_state.hpp")

INCLUDE = re.compile(r'^\s*#\s*include\s*(?:"([^"]+)"|<(fingerproof/[^>]+)>)', re.MULTILINE)
ARB_CALL = re.compile(r"\b(?:arb|acb|arf|mag|fmpz|fmpq|flint)_\w+\s*\(")


def folder_of_header(name: str) -> Optional[str]:
    """The folder that implements a public header, such as fingerproof/oracle/check.hpp."""
    stem = name.removeprefix("fingerproof/").removesuffix(".hpp")
    owners = (folder for folder, stems in (LIBRARY | VERIFY).items() if {stem, stem.split("/")[0]} & set(stems.split()))
    return next(owners, None)


def folder_of(path: str) -> Optional[str]:
    if "include/fingerproof/" in path:
        return folder_of_header(path[path.index("fingerproof/"):])
    folder = str(Path(path).parent)
    return folder if folder in LIBRARY | VERIFY else None


def may_use(user: str, used: str) -> bool:
    for chain in (list(LIBRARY), list(VERIFY)):
        if user in chain and used in chain:
            return chain.index(used) <= chain.index(user)
    return user in USERS_OF_VERIFY


def faults_in(path: str, text: str) -> Iterator[str]:
    user = folder_of(path)
    if user is None:
        yield "it belongs to no folder that this script knows"
        return
    for private, public in INCLUDE.findall(text):
        used = folder_of_header(public) if public else folder_of(f"{user.split('/')[0]}/{private}")
        if private and "include/fingerproof/" in path:
            yield f"a public header includes {private}"
        elif public not in SHARED and (used is None or not may_use(user, used)):
            yield f"{user} may not include {private or public}"
    if user in LIBRARY and user != "src/ball" and ARB_CALL.search(text):
        yield "only src/ball may call Arb"


def main() -> int:
    root = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent.parent
    files = sorted(file for top in ("include", "src", "verify") for file in (root / top).rglob("*.?pp"))
    faults = [f"{file.relative_to(root)}: {fault}" for file in files
              for fault in faults_in(str(file.relative_to(root)), file.read_text(encoding="utf-8"))]
    print("\n".join(faults) or f"The includes of {len(files)} files run one way.")
    return 1 if faults or not files else 0


if __name__ == "__main__":
    sys.exit(main())
