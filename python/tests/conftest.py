import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture
def root():
    return ROOT


@pytest.fixture
def program():
    """Runs the command line: build/fingerproof, or the one that FINGERPROOF names."""
    path = os.environ.get("FINGERPROOF", ROOT / "build" / "fingerproof")
    return lambda words: subprocess.run([path, *words.split()], capture_output=True, text=True)
