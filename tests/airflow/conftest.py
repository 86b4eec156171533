import json
from contextlib import contextmanager
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def open_inside(new_airflow):
    @contextmanager
    def open_(hash_seed):
        airflow = new_airflow(PYTHONPATH=str(Path(__file__).parents[2]), PYTHONHASHSEED=hash_seed)
        with airflow.start("inside", "tests.airflow.inside", piped=True) as process:

            def call(name, connections=None, **arguments):
                environment = {
                    f"AIRFLOW_CONN_{key.upper()}": json.dumps(connection)
                    for key, connection in (connections or {}).items()
                }
                for line in process.tell(json.dumps([name, arguments, environment])):
                    if line.startswith("reply "):
                        reply = json.loads(line.removeprefix("reply "))
                        if "raised" in reply:
                            raise RuntimeError(reply["raised"])
                        return reply["returned"]
                raise process.failure("stopped")

            yield call

    return open_


@pytest.fixture(scope="session")
def inside(open_inside):
    """Calls a function of inside.py by name. What that raises comes back as a RuntimeError."""
    with open_inside(hash_seed="1") as call:
        yield call
