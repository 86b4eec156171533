"""The real `bacs` command, run in this process."""

import io
import os
import sys
from contextlib import redirect_stderr, redirect_stdout
from functools import cache
from unittest import mock

import typer.main

from bacs.cli import main

# Typer would build every command afresh for each that is run, which takes longer than most do.
typer.main.get_command = cache(typer.main.get_command)


class RefusedError(Exception):
    pass


def run_bacs(world, *arguments):
    """Run it on the world's database, and return what it printed."""
    printed = io.StringIO()
    with (
        mock.patch.dict(os.environ, BACS_DATABASE_URL=world.url),
        mock.patch.object(sys, "argv", ["bacs", *map(str, arguments)]),
        redirect_stdout(printed),
        redirect_stderr(printed),
    ):
        try:
            main()
        except SystemExit as ended:
            if ended.code:
                raise RefusedError(f"{printed.getvalue()}{ended.code}") from None
    return printed.getvalue()
