import shutil

import pytest

from tests.deploy.environments import ROOT, install, new_environment


@pytest.fixture(scope="session")
def image(tmp_path_factory):
    """What the Dockerfile installs, built from only those files that .dockerignore lets in."""
    source = tmp_path_factory.mktemp("source")
    for line in (ROOT / ".dockerignore").read_text().splitlines():
        if line.startswith("!"):
            path, copy = ROOT / line[1:], source / line[1:]
            copy.parent.mkdir(exist_ok=True)
            (shutil.copytree if path.is_dir() else shutil.copy)(path, copy)
    binaries = new_environment(tmp_path_factory.mktemp("image"))
    install(binaries, "-r", source / "deploy" / "requirements.txt")
    install(binaries, "--no-deps", source)
    return binaries
