"""Write the settings that docker-compose.yaml needs, with new secrets, to a new private file."""

import base64
import secrets
import sys
from pathlib import Path

PASSWORDS = (
    "AIRFLOW_ADMIN_PASSWORD",
    "AIRFLOW_DB_PASSWORD",
    "BACS_DB_PASSWORD",
    "BACS_READER_PASSWORD",
    "BACS_RECEIVER_PASSWORD",
    "POSTGRES_PASSWORD",
    "REDIS_PASSWORD",
)


def new_settings() -> list[str]:
    return [
        "# These go into URLs. If you choose your own, keep to letters and digits.",
        *(f"{name}={secrets.token_hex(16)}" for name in PASSWORDS),
        "",
        f"AIRFLOW_JWT_SECRET={secrets.token_hex(64)}",
        f"AIRFLOW_SECRET_KEY={secrets.token_hex(32)}",
        "# Airflow's stored connections cannot be read without this. Back it up.",
        f"AIRFLOW_FERNET_KEY={base64.urlsafe_b64encode(secrets.token_bytes(32)).decode()}",
        "",
        "# One id:secret for each webhook subscription at Modulr, joined by commas.",
        f"BACS_WEBHOOK_SECRETS=sandbox:{secrets.token_hex(16)}",
        "# The secret of the key `sandbox`, at the simulator.",
        f"SANDBOX_MODULR_SECRET={secrets.token_hex(16)}",
        "",
        "# To run tasks on Celery workers:",
        "# AIRFLOW_EXECUTOR=CeleryExecutor",
        "# COMPOSE_PROFILES=celery",
    ]


if __name__ == "__main__":
    path = Path(sys.argv[1])
    path.touch(mode=0o600, exist_ok=False)
    path.write_text("\n".join(new_settings()) + "\n")
