#!/usr/bin/env python3
"""Lists each public name that has no text in Doxygen's XML, and exits with 1 if there is one.

Doxygen's own warnings pass over enumerators, headers, and everything in a namespace that has no text.
"""
import sys
from pathlib import Path
from typing import Iterator
from xml.etree.ElementTree import Element, parse

KINDS = ("class", "struct", "namespace", "file", "concept")


def has_text(name: Element) -> bool:
    parts = name.findall("briefdescription") + name.findall("detaileddescription")
    return any(text.strip() for part in parts for text in part.itertext())


def public_names(folder: Path) -> Iterator[tuple[str, Element]]:
    for path in sorted(folder.glob("*.xml")):
        for compound in parse(path).iter("compounddef"):
            owner = compound.findtext("compoundname", "")
            if compound.get("kind") not in KINDS or compound.get("prot") == "private" or owner == "std":
                continue
            yield owner, compound
            for member in compound.iter("memberdef"):
                if member.get("prot") != "private":
                    for name in (member, *member.iter("enumvalue")):
                        yield f"{owner}: {name.findtext('name')}{name.findtext('argsstring', '')}", name


def main() -> int:
    names = list(public_names(Path(sys.argv[1])))
    gaps = [label for label, name in names if not has_text(name)]
    for label in gaps:
        print(f"{label} is not documented", file=sys.stderr)
    print(f"reference: {len(names) - len(gaps)} of {len(names)} public names are documented")
    return 1 if gaps or not names else 0


if __name__ == "__main__":
    sys.exit(main())
