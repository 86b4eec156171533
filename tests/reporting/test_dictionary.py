import re
from datetime import date
from pathlib import Path

import psycopg
import pytest

from bacs.core import reasons
from bacs.core.funds import transfer_reference
from bacs.core.ledger import Account
from bacs.core.submission import Why
from bacs.core.tenancy import Withdrawal
from bacs.db import Transaction, engine_for
from bacs.steps import reports
from bacs.steps.monitor.watcher import CHECKS, ONE_OFF_KINDS

ROOT = Path(__file__).parents[2]


@pytest.fixture
def views(books):
    with engine_for(books.url).connect() as connection:
        return reports.describe(Transaction(connection))


@pytest.fixture
def reader(books):
    with psycopg.connect(books.url, autocommit=True, options="-c role=bacs_reader") as connection:
        yield connection


def explained(views, view, column):
    (comment,) = (each.comment for each in views[view].columns if each.name == column)
    return set(re.findall(r"`([^`]+)`", comment))


def test_every_view_and_column_has_a_comment_and_a_report(views):
    assert [name for name, view in views.items() if not view.comment] == []
    assert [(v.name, c.name) for v in views.values() for c in v.columns if not c.comment] == []
    assert views.keys() == reports.DATED_BY.keys()


def test_the_dictionary_is_up_to_date(bacs):
    page = (ROOT / "docs" / "data-dictionary.md").read_text(encoding="utf-8")
    assert page == bacs("data-dictionary"), "Run `bacs data-dictionary > docs/data-dictionary.md`."


def test_every_code_is_explained(views):
    kinds = {*ONE_OFF_KINDS, *(kind for each in CHECKS.values() for kind in each)}
    bank_codes = {*reasons._CLAIMED, *(reason.code for reason in reasons._UNPAID)}

    assert kinds <= explained(views, "alerts", "kind")
    assert {*Why, *Withdrawal} <= explained(views, "collections", "reason_code")
    assert set(Account) <= explained(views, "ledger", "account")
    assert bank_codes <= explained(views, "clawbacks", "reason_code")
    page = (ROOT / "docs" / "alerts.md").read_text(encoding="utf-8")
    assert explained(views, "alerts", "kind") <= set(re.findall(r"`(\w+)`", page))


def test_the_examples_give_the_right_answers(reader):
    answers = {title: reader.execute(sql).fetchall() for title, sql in reports.examples().items()}

    lines = answers.pop("What was in each payout")
    assert {reference for reference, *_ in lines} == {transfer_reference("quay-lets", "forward", 1)}
    assert sum(pence for *_, pence, _whole in lines) == 750_00
    assert answers == {
        "Rent due and rent kept, by month": [("quay-lets", "2026-06", 1950_00, 950_00)],
        "Payers to chase, and why": [
            ("Payer G2", date(2026, 6, 1), 300_00, "clawback", "NO_ADVANCE_NOTICE"),
            ("Payer G3", date(2026, 6, 1), 700_00, "failed", "REFER_TO_PAYER"),
        ],
        "Arrears, by payer": [("quay-lets", "G3", "Payer G3", 700_00, date(2026, 6, 1), None)],
        "What each agent is owed, and has been paid": [("quay-lets", 200_00, 750_00)],
        "Payouts, by month": [("quay-lets", "2026-06", 1, 750_00)],
        "Each reserve as it stands": [("quay-lets", 200_00, 500_00)],
        "Receipts to expect, by week": [
            (date(2026, 7, 6), 2050_00),
            (date(2026, 8, 3), 2050_00),
            (date(2026, 8, 31), 2050_00),
        ],
    }


def test_the_reader_can_read_the_views_and_do_nothing_else(reader, views):
    allowed = reader.execute(
        "SELECT n.nspname, c.relname, p FROM pg_class c"
        " JOIN pg_namespace n ON n.oid = c.relnamespace,"
        " unnest(ARRAY['SELECT', 'INSERT', 'UPDATE', 'DELETE', 'TRUNCATE']) p"
        " WHERE n.nspname !~ '^pg_|^information_schema$' AND (has_table_privilege(c.oid, p)"
        " OR CASE WHEN p IN ('SELECT', 'INSERT', 'UPDATE')"
        " THEN has_any_column_privilege(c.oid, p) END)"
    )
    assert set(allowed) == {("reporting", name, "SELECT") for name in views}

    for refused in (
        "TABLE landing.modulr_events",
        "SELECT landing.calendar()",
        "CREATE TABLE t ()",
    ):
        with pytest.raises(psycopg.errors.InsufficientPrivilege):
            reader.execute(refused)


def test_no_bank_detail_from_a_webhook_is_in_any_view(books, reader, views):
    with psycopg.connect(books.url) as owner:
        landed = str(owner.execute("SELECT payload::text FROM landing.modulr_events").fetchall())
    details = set(re.findall(r'"(?:SortCode|AccountNumber)": "(\d+)"', landed))
    assert len(details) > 3

    for name in views:
        rows = reader.execute(f"SELECT v::text FROM reporting.{name} v").fetchall()
        assert rows, name
        # Not `in`: a sort code of zeros is part of every transfer's reference.
        assert not details & set(re.findall(r"\d+", str(rows))), name
