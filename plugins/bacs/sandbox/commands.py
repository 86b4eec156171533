"""`airflow` and `bacs` commands for a running demo. They see none of the shell's settings."""

import shlex
import sys
from collections.abc import Mapping
from pathlib import Path


def write_commands(folder: Path, environment: Mapping[str, str]) -> None:
    """The settings are kept in a file, because a command's arguments are there for all to see."""
    folder.mkdir(mode=0o700, exist_ok=True)
    launcher = folder / ".launch"
    exports = (f"export {name}={shlex.quote(value)}" for name, value in environment.items())
    _write_script(launcher, *exports, f'exec {shlex.quote(sys.executable)} -P -m "$@"')
    for name in ("airflow", "bacs"):
        launch = shlex.join(["/bin/sh", str(launcher), name])
        _write_script(folder / name, f'exec /usr/bin/env -i TERM="$TERM" {launch} "$@"')


def _write_script(path: Path, *lines: str) -> None:
    path.touch(mode=0o700)
    path.write_text("\n".join(["#!/bin/sh", *lines, ""]), encoding="utf-8")
