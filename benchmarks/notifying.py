"""Mail a rent rise to a tenth of the book's payers, through a real SMTP server."""

import csv
import smtplib
from collections.abc import Iterator

from bacs.db import Database, connect, engine_for
from bacs.providers.mail import Mailer
from bacs.sandbox.postgres import free_port
from bacs.sandbox.processes import clean_environment, python_module
from bacs.steps import organisations
from bacs.steps.mandates.importing import import_mandates
from bacs.steps.notices.by_hand import record_notice
from bacs.steps.notices.sending import Notified, send_notices
from benchmarks.harness import Bench, Cost, Figure, memory, require, run_sql

_RISE = """
SELECT json_agg(json_build_object(
    'mandate_id', mandate_id, 'organisation', organisation, 'reference', reference,
    'payer_name', payer_name, 'amount', amount_pence / 100 + 50, 'start_date', start_date,
    'collection_day', collection_day, 'effective_from', '2026-08-01'
)) FROM mandates
"""


def run(bench: Bench) -> Iterator[Figure]:
    payers, port = bench.mandates // 10, free_port()
    sink = ["aiosmtpd", "-n", "-l", f"127.0.0.1:{port}", "-c", "aiosmtpd.handlers.Sink"]
    with python_module(sink, clean_environment(bench.folder), bench.folder / "mail.log") as child:
        child.wait_until(lambda: child.is_listening(port))
        tenth, _ = _mail_a_rise(bench, payers // 10, port)
        whole, again = _mail_a_rise(bench, payers, port)
    measured = f"{whole.seconds:.0f} s, and {again.seconds:.1f} s to find nothing more to send"
    yield Figure(
        f"Notify {payers:,} payers", measured, "within an hour", whole.seconds < 3600, whole.seconds
    )
    yield memory("Notify", tenth, whole)


def _mail_a_rise(bench: Bench, payers: int, port: int) -> tuple[Cost, Cost]:
    with bench.book(payers, payers // 10) as url:
        run_sql(url, "UPDATE mandates SET payer_email = mandate_id || '@example.test'")
        rows, path = run_sql(url, _RISE), bench.folder / "rise.csv"
        with path.open("w", newline="") as out:
            writer = csv.DictWriter(out, rows[0])
            writer.writeheader()
            writer.writerows(rows)
        with connect(engine_for(url)) as db:
            record_notice(db, "agent", "bench")
            import_mandates(db, path)
            organisations.change(db, "agent", notices="email", collector_name="A", contact="0117")
        first, again = bench.measure(url, _send, port), bench.measure(url, _send, port)
    require(first.result.sent["advance"] == payers, str(first.result))
    require(not again.result.sent.total(), str(again.result))
    return first, again


def _send(db: Database, port: int) -> Notified:
    return send_notices(
        db, lambda: Mailer(lambda: smtplib.SMTP("127.0.0.1", port, "bench"), "rent@example.test")
    )
