"""Put a notice into words, from the standard templates or an organisation's own."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from functools import cache
from pathlib import Path
from typing import NamedTuple

from jinja2 import StrictUndefined, Template, TemplateSyntaxError
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import escape

from bacs.core.debits import Debit
from bacs.core.errors import BacsError
from bacs.core.instalments import is_one_off
from bacs.core.mandates import WEEKS
from bacs.core.money import say_pounds
from bacs.core.notice import Draft
from bacs.core.tenancy import Series
from bacs.db import Transaction
from bacs.steps.organisations import Organisation

# The sponsor's own words. It is plain text, not a template, and there is no standard one.
GUARANTEE = "guarantee.txt"
LONGEST = 100_000

_AT_MONTH_END = {
    "first_of_next_month": "the 1st of the next month",
    "last_day": "its last day",
    "last_working_day": "its last working day",
}


class WordingError(BacsError):
    pass


class Words(NamedTuple):
    subject: str
    text_body: str
    html_body: str


class Payment(NamedTuple):
    """One line of an advance notice, as a template sees it."""

    amount: str
    # The day of the debit, or of a series' first.
    date: str
    # The day that it falls due, if that is another.
    due_date: str | None
    # For a series: how it goes on, and the day after which nothing more falls due.
    repeats: str | None = None
    until: str | None = None
    is_one_off: bool = False

    def __str__(self) -> str:
        then = f", then {self.repeats}" if self.repeats else ""
        return f"{self.amount} on {self.date}{then}" + (
            f" until {self.until}" if self.until else ""
        )


class Unpaid(NamedTuple):
    """A bounced payment, as a template sees it."""

    amount: str
    date: str
    reason: str
    retry_date: str | None

    def __str__(self) -> str:
        again = f", to be presented again on {self.retry_date}" if self.retry_date else ""
        return f"{self.amount} of {self.date} was unpaid{again}"


def in_full(day: date) -> str:
    return f"{day:%A} {day.day} {day:%B %Y}"


def payments_in(draft: Draft) -> list[Payment]:
    lines = [(it, _payment(it)) for it in draft.debits]
    for series, first in draft.series:
        payment = _payment(first)
        if first.covers and (series.last_due or date.max) > first.covers.last:
            until = in_full(series.last_due) if series.last_due else None
            payment = payment._replace(repeats=_repeats(series), until=until)
        lines.append((first, payment))
    return [payment for _, payment in sorted(lines, key=lambda it: it[0].collection_date)]


def _payment(it: Debit) -> Payment:
    due = in_full(it.due_date) if it.due_date != it.collection_date else None
    amount, day = say_pounds(it.amount_pence), in_full(it.collection_date)
    return Payment(amount, day, due, is_one_off=is_one_off(it.instalment))


def _repeats(it: Series) -> str:
    if (day := it.collection_day) is None:
        weeks = WEEKS[it.frequency]
        how_often = "weekly" if weeks == 1 else f"every {weeks} weeks"
        return f"{how_often}, on or just after {it.next_nominal:%A}"
    suffix = "th" if 10 < day < 14 else {1: "st", 2: "nd", 3: "rd"}.get(day % 10, "th")
    short_month = f" (in a shorter month, {_AT_MONTH_END[it.policy]})" if day > 28 else ""
    return f"{it.frequency}, on or just after the {day}{suffix} of the month{short_month}"


@cache
def standard_templates() -> dict[str, str]:
    folder = Path(__file__).with_name("templates")
    return {it.name: it.read_text(encoding="utf-8") for it in sorted(folder.iterdir())}


class _Template(NamedTuple):
    name: str
    body: str


def own_templates(tx: Transaction, organisation: str) -> dict[str, str]:
    return dict(tx.rows_as(_Template, "notices/templates", organisation=organisation))


class _Sandbox(ImmutableSandboxedEnvironment):
    """A template sees only the words that it is given, and cannot count or multiply."""

    intercepted_binops = frozenset(("*", "**"))

    def __init__(self, *, html: bool) -> None:
        super().__init__(
            autoescape=html, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
        )
        self.globals.clear()
        self.binop_table["*"] = self.binop_table["**"] = self._refuse

    @staticmethod
    def _refuse(*_: object) -> None:
        raise ValueError("a notice has no use for multiplication")


class Wording:
    """One organisation's notices. Each is checked for the facts that it exists to give."""

    def __init__(self, organisation: Organisation, own: Mapping[str, str]) -> None:
        self._sources = standard_templates() | dict(own)
        self._compiled: dict[str, Template] = {}
        self._guarantee = own.get(GUARANTEE, "").strip()
        self._shared = {
            "collector_name": organisation.collector_name or organisation.organisation,
            "contact": organisation.contact or "",
            "notice_days": organisation.notice_days,
            "guarantee": self._guarantee,
        }

    def advance(
        self, payer_name: str, reference: str, payments: Sequence[Payment], *, is_first: bool
    ) -> Words:
        facts = [it for each in payments for it in (each.amount, each.date, each.repeats) if it]
        facts += [_one_line(reference), str(self._shared["collector_name"])]
        facts += [str(self._shared["contact"]), *self._guarantee.splitlines()]
        given = {"payments": payments, "is_first": is_first}
        return self._words("advance", payer_name, reference, given, facts)

    def unpaid(self, payer_name: str, reference: str, payment: Unpaid) -> Words:
        facts = [payment.amount, payment.retry_date or ""]
        return self._words("unpaid", payer_name, reference, {"payment": payment}, facts)

    def _words(
        self,
        kind: str,
        payer_name: str,
        reference: str,
        given: Mapping[str, object],
        facts: Sequence[str],
    ) -> Words:
        payer = {"payer_name": _one_line(payer_name), "reference": _one_line(reference)}
        values = {**self._shared, **payer, **given}
        subject, text, html = (
            self._render(f"{kind}{part}", values) for part in ("_subject.txt", ".txt", ".html")
        )
        for fact in facts:
            for name, absent in (("txt", fact not in text), ("html", escape(fact) not in html)):
                if absent:
                    raise WordingError(f"The template {kind}.{name} leaves out {fact[:60]!r}.")
        return Words(_one_line(subject), text, html)

    def _render(self, name: str, values: Mapping[str, object]) -> str:
        try:
            if name not in self._compiled:
                sandbox = _Sandbox(html=name.endswith(".html"))
                self._compiled[name] = sandbox.from_string(self._sources[name])
            return "".join(_within_limit(self._compiled[name].generate(values))).strip() + "\n"
        except TemplateSyntaxError as error:
            raise WordingError(f"The template {name}, line {error.lineno}: {error}") from None
        except Exception as error:
            raise WordingError(f"The template {name} fails: {error}.") from None


def _within_limit(pieces: Iterator[str]) -> Iterator[str]:
    length = 0
    for piece in pieces:
        if (length := length + len(piece)) > 2 * LONGEST:
            raise ValueError(f"it gives more than {2 * LONGEST:,} characters")
        yield piece


def _one_line(text: str) -> str:
    return " ".join("".join(c if c.isprintable() else " " for c in text).split())
