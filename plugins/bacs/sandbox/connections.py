"""Airflow connections that lead to a sandbox database and the simulator, with new keys."""

import secrets
from typing import Any

import sqlalchemy
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
from cryptography.hazmat.primitives.serialization import (
    Encoding,
    NoEncryption,
    PrivateFormat,
    PublicFormat,
)

from bacs.sandbox.simulator import Simulator

# The simulator sets no limit, and the real one would make a month's replay take many minutes.
_REQUESTS_PER_SECOND = 5000


def database_connection(database_url: str) -> dict[str, Any]:
    url = sqlalchemy.make_url(database_url)
    return {
        "conn_type": "postgres",
        "host": url.host,
        "port": url.port,
        "login": url.username,
        "password": url.password,
        "schema": url.database,
    }


def sandbox_connections(database_url: str, simulator: Simulator) -> dict[str, dict[str, Any]]:
    modulr_secret, griffin_secret = secrets.token_hex(16), secrets.token_hex(16)
    key = Ed25519PrivateKey.generate()
    private = key.private_bytes(Encoding.PEM, PrivateFormat.PKCS8, NoEncryption())
    public = key.public_key().public_bytes(Encoding.PEM, PublicFormat.SubjectPublicKeyInfo)
    simulator.modulr.add_key("sandbox-key", modulr_secret)
    simulator.griffin.add_key(griffin_secret, "sandbox-key", public)
    return {
        "bacs_db": database_connection(database_url),
        "govuk": {"conn_type": "http", "host": simulator.govuk_url},
        "modulr": _bank(simulator.modulr_url, modulr_secret),
        "griffin": _bank(simulator.griffin_url, griffin_secret, private_key=private.decode()),
    }


def _bank(url: str, secret: str, **extra: str) -> dict[str, Any]:
    return {
        "conn_type": "http",
        "host": url,
        "login": "sandbox-key",
        "password": secret,
        "extra": {"requests_per_second": _REQUESTS_PER_SECOND, **extra},
    }
