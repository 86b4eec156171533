"""New virtual environments, outside the checkout. Filling them needs a package index."""

import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[2]


def new_environment(folder):
    """Returns its `bin` folder."""
    subprocess.run([sys.executable, "-m", "venv", folder], check=True)
    return folder / "bin"


def pip(binaries, *arguments):
    subprocess.run([binaries / "pip", "--quiet", *arguments], cwd=binaries, check=True)


def install(binaries, *arguments):
    """As in the Makefile: uv where it works, because it is several times faster than pip."""
    uv = [sys.executable, "-m", "uv", "pip", "install", "--quiet", "--compile-bytecode"]
    if subprocess.run([*uv, "--python", binaries / "python", *arguments], cwd=binaries).returncode:
        pip(binaries, "install", *arguments)
