"""A day with little due, on a large book with a year behind it and on a tenth of both."""

from collections.abc import Iterator
from functools import partial

from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey

from bacs.db import Database
from bacs.providers.griffin import Griffin
from bacs.steps import organisations, reconciliation, selection, submission
from bacs.steps.funds import mover
from benchmarks.harness import KEY, Bench, Cost, Figure, open_modulr, require, times_baseline

_DUE = 1000
# Ten times the rows make an index a level deeper and its pages less likely to be cached.
_AT_MOST = 2


def run(bench: Bench) -> Iterator[Figure]:
    small, large = (_day(bench, mandates) for mandates in (bench.mandates // 10, bench.mandates))
    for step, cost in large.items():
        yield times_baseline(f"A quiet day: {step}", cost.seconds, small[step].seconds, _AT_MOST)


def _day(bench: Bench, mandates: int) -> dict[str, Cost]:
    key, pem = Ed25519PrivateKey.generate(), serialization.Encoding.PEM
    public = key.public_key().public_bytes(pem, serialization.PublicFormat.SubjectPublicKeyInfo)
    private = key.private_bytes(
        pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    )
    griffin = {"SANDBOX_GRIFFIN_KEYS": ":".join(KEY), "SANDBOX_GRIFFIN_PUBLIC_KEY": public.decode()}
    with (
        bench.book(mandates, _DUE, "year_of_history") as url,
        bench.simulator(**griffin) as sandbox,
    ):
        costs = {
            "select": bench.measure(url, selection.select),
            "submit": bench.measure(url, _submit, sandbox),
            "reconcile": bench.measure(url, _reconcile, sandbox),
            "move funds": bench.measure(url, _move_funds, sandbox, private.decode()),
        }
    require(costs["submit"].result.counts["submitted"] == _DUE, str(costs["submit"].result))
    return costs


def _submit(db: Database, sandbox: str) -> object:
    with open_modulr(sandbox) as modulr:
        return submission.submit(db, modulr)


def _reconcile(db: Database, sandbox: str) -> object:
    return reconciliation.reconcile(db, lambda _: open_modulr(sandbox))


def _move_funds(db: Database, sandbox: str, private_key: str) -> object:
    organisations.change(db, "agent", holding_account="holding", client_account="client")
    open_griffin = partial(Griffin, f"{sandbox}/griffin", *KEY, private_key)
    return mover.move_funds(db, lambda _: open_modulr(sandbox), open_griffin)
