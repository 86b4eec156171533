"""Make tests/upgrade/released by running the released commit's own code.

    python -m tests.upgrade.record_release

It needs the whole git history. The tests need only the files that it writes.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

RELEASE = "ea73060"
HERE = Path(__file__).resolve().parent
RELEASED = HERE / "released"


def main():
    with tempfile.TemporaryDirectory() as temporary:
        tree = Path(temporary)
        archive = subprocess.run(
            ["git", "archive", RELEASE], cwd=HERE.parents[1], stdout=subprocess.PIPE, check=True
        )
        subprocess.run(["tar", "-x", "-C", tree], input=archive.stdout, check=True)
        shutil.copytree(HERE, tree / "tests" / "upgrade")
        shutil.rmtree(RELEASED, ignore_errors=True)
        shutil.copytree(tree / "dags", RELEASED / "dags")
        environment = {k: v for k, v in os.environ.items() if not re.match("BACS_|AIRFLOW_|PG", k)}
        subprocess.run(
            [sys.executable, "-m", "tests.upgrade.story", RELEASED],
            cwd=tree,
            env=environment | {"PYTHONPATH": str(tree / "plugins")},
            check=True,
        )


if __name__ == "__main__":
    main()
