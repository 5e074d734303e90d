#!/usr/bin/env python3
"""Checks each link of the manual, and each page and section that the code cites. Exits with 1 if one is broken."""
import re
import sys
from pathlib import Path
from typing import Iterator

PAGES = [Path("README.md"), Path("CONTRIBUTING.md"), *sorted(Path("docs").rglob("*.md"))]
CODE = ("cmake", "examples", "include", "python", "scripts", "src", "tests", "verify")
LINK = re.compile(r'\]\(([^)\s]+)\)|src="([^"]+)"')
CITATION = re.compile(r'(docs/[\w/-]+\.md)(?:, ("[^"]+"(?: and "[^"]+")?))?')


def anchor(title: str) -> str:
    """As GitHub makes it. The code writes Greek letters by name."""
    return re.sub(r"[^\w -]", "", title.lower().replace("λ", "lambda")).replace(" ", "-")


def exists(path: Path, section: str) -> bool:
    if not section or not path.is_file():
        return path.exists()
    return anchor(section) in map(anchor, re.findall(r"^#+ (.*)", path.read_text(), re.MULTILINE))


def broken() -> Iterator[str]:
    linked = {PAGES[0].resolve()}
    for page in PAGES:
        for target in map("".join, LINK.findall(page.read_text())):
            name, _, section = target.partition("#")
            path = page.parent / name if name else page
            linked.add(path.resolve())
            if "://" not in target and not exists(path, section):
                yield f"{page}: {target} does not exist"
    for path in (*PAGES, *Path("docs/images").iterdir()):
        if path.resolve() not in linked:
            yield f"no page links to {path}"
    for source in (path for folder in CODE for path in Path(folder).rglob("*.[chp]*") if path.suffix != ".pyc"):
        for name, titles in CITATION.findall(re.sub(r"\n *///? ", " ", source.read_text(errors="replace"))):
            for title in re.findall(r'"([^"]+)"', titles) or [""]:
                if not exists(Path(name), title):
                    yield f"{source}: {name} {title} does not exist"


if __name__ == "__main__":
    sys.exit("\n".join(broken()) or 0)
