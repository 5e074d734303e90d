#!/usr/bin/env python3
"""Runs the examples of the manual against an installation of build/, each page in an empty folder.

A block of `sh` must succeed. In one of `console`, each `$` line must also print the lines below it, if there are
any, up to blanks, radii and `...`. It may end with `# exit status N`. A comment above a block can say:

    <!-- file: NAME -->           save the block under this name
    <!-- covered by SCRIPT -->    that step of CI does the same
    <!-- not run: REASON -->

scripts/test-python runs the blocks of `pycon`. Any other block is an error, and so is a command outside a block.
"""
import argparse
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
BLOCK = re.compile(r"^(?:<!-- (.*) -->\n)?```(\w*)\n((?:.*\n)*?)```$", re.MULTILINE)
STRAY = re.compile(r"^    (?:\$|>>>|fingerproof|build/|scripts/|cmake|pip).*", re.MULTILINE)


class Failure(Exception):
    """An example does not do what its page says."""


def matches(expected: str, output: str) -> bool:
    def plain(text: str) -> str:
        return " ".join(re.sub(r"\+/- [\d.]+e-?\d+", "+/-", text).split())

    parts = (re.escape(part.strip()) for part in plain(expected).split("..."))
    return re.fullmatch(".*".join(parts), plain(output)) is not None


def run(command: str, folder: Path, expected: str = "") -> None:
    status = re.search(r"# exit status (\d)$", command)
    done = subprocess.run(["bash", "-eo", "pipefail", "-c", command], cwd=folder, text=True, stdin=subprocess.DEVNULL,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False)
    if done.returncode != (int(status[1]) if status else 0) or (expected.strip() and not matches(expected, done.stdout)):
        raise Failure(f"{command}\nended with {done.returncode}, and printed:\n{done.stdout[:4000]}")


def run_block(note: str, language: str, text: str, folder: Path) -> None:
    if note.startswith("file: "):
        (folder / note.removeprefix("file: ")).write_text(text)
    elif note.startswith("covered by "):
        if f"step {note.removeprefix('covered by ')}" not in (ROOT / ".ci/run").read_text():
            raise Failure(f"'{note}' names no step of .ci/run")
    elif note.startswith("not run: ") or language == "pycon":
        pass
    elif language == "sh":
        run(text, folder)
    elif language == "console":
        for item in re.split(r"^\$ ", text, flags=re.MULTILINE)[1:]:
            command, _, expected = item.partition("\n")
            run(command, folder, expected)
    else:
        raise Failure(f"nothing runs this block:\n{text}")


def run_page(page: Path, folder: Path) -> None:
    text = page.read_text()
    if stray := STRAY.search(BLOCK.sub("", text)):
        raise Failure(f"nothing runs this line:\n{stray[0]}")
    for name in ("build", "examples", "reference_data", "scripts"):
        (folder / name).symlink_to(ROOT / name)
    for note, language, block in BLOCK.findall(text):
        run_block(note, language, block, folder)


def install(prefix: Path) -> None:
    subprocess.run(["cmake", "--install", ROOT / "build", "--prefix", prefix], stdout=subprocess.DEVNULL, check=True)
    os.environ.update(PATH=f"{prefix}/bin:{os.environ['PATH']}", CMAKE_PREFIX_PATH=str(prefix),
                      PKG_CONFIG_PATH=str(next(prefix.rglob("pkgconfig"))),
                      OMPI_ALLOW_RUN_AS_ROOT="1", OMPI_ALLOW_RUN_AS_ROOT_CONFIRM="1",
                      OMPI_MCA_rmaps_base_oversubscribe="1")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("pages", nargs="*", type=Path, default=[ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))])
    parser.add_argument("--images", action="store_true", help="replace those in docs/images that the examples draw")
    options = parser.parse_args()
    failures = 0
    with tempfile.TemporaryDirectory() as scratch:
        install(Path(scratch) / "prefix")
        for page in options.pages:
            folder, start = Path(tempfile.mkdtemp(dir=scratch)), time.monotonic()
            try:
                run_page(page, folder)
                print(f"{page.name}: {time.monotonic() - start:.0f} s", flush=True)
            except Failure as failure:
                failures += 1
                print(f"{page.name} FAILED: {failure}", flush=True)
            for image in folder.glob("*.svg") if options.images else ():
                if (ROOT / "docs/images" / image.name).exists():
                    shutil.copy(image, ROOT / "docs/images")
    print(f"examples: {len(options.pages) - failures} pages passed, {failures} failed")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
