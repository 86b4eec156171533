import json
import select
import socket

import pytest


@pytest.fixture
def elsewhere(tmp_path):
    """Settings that all lead to one listener, which nothing may call."""
    with socket.create_server(("127.0.0.1", 0)) as listener:
        port = listener.getsockname()[1]
        http, postgres = f"http://127.0.0.1:{port}", f"postgresql://u:p@127.0.0.1:{port}/live"
        bank = json.dumps({"conn_type": "http", "host": http, "login": "k", "password": "s"})
        mail = f"smtp://127.0.0.1:{port}?to=ops@example.com&from_email=rent@example.com"
        yield {
            **dict.fromkeys(("HTTP_PROXY", "http_proxy", "HTTPS_PROXY", "ALL_PROXY"), http),
            **{f"AIRFLOW_CONN_{name}": bank for name in ("MODULR", "GRIFFIN", "GOVUK")},
            **{f"AIRFLOW_CONN_BACS_{name}_SMTP": mail for name in ("ALERTS", "NOTICES")},
            "AIRFLOW_CONN_BACS_DB": postgres,
            "AIRFLOW__DATABASE__SQL_ALCHEMY_CONN": postgres,
            "AIRFLOW__SECRETS__BACKEND": "no.such.Backend",
            "AIRFLOW_HOME": str(tmp_path / "airflow"),
            "BACS_DATABASE_URL": postgres,
            "BACS_NOW": "2001-01-01T00:00Z",
            "PGPORT": str(port),
            "PGSSLMODE": "require",
        }
        assert select.select([listener], [], [], 0)[0] == []
