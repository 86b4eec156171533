"""Programs that a test needs and that pip does not install."""

import os
import shutil

import pytest


def require(*names):
    """The path of the first of these that is installed. With none, skip, or fail if CI is set."""
    # Debian puts servers in /usr/sbin, which only root has on its PATH.
    path = os.pathsep.join([os.environ.get("PATH", os.defpath), "/usr/sbin"])
    for name in names:
        if found := shutil.which(name, path=path):
            return found
    give_up = pytest.fail if os.environ.get("CI") else pytest.skip
    return give_up(f"{names[0]} is not installed")
