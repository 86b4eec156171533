"""A statement as rows: for a workbook, and for the bank-statement imports of Xero and Sage."""

import math
from collections.abc import Iterator, Sequence

from bacs.core.money import to_pounds
from bacs.files.exports import Sheet
from bacs.steps.statements.reading import Line, Statement

# The most lines that Xero takes from one file.
XERO_LINES = 1000


def workbook(statement: Statement) -> list[Sheet]:
    period = statement.period
    summary: list[Sequence[object]] = [
        ("From", period.first),
        ("To", period.last),
        (),
        *((label, to_pounds(pence)) for label, pence in statement.movements),
        (),
        *((label, to_pounds(pence)) for label, pence in statement.standing),
    ]
    return [
        Sheet("Summary", ("Statement for", period.organisation), summary, widths={0: 32}),
        lines(statement),
        _payouts(statement),
    ]


def lines(statement: Statement) -> Sheet:
    def rows() -> Iterator[Sequence[object]]:
        period, blanks = statement.period, [None] * 5
        yield period.first, "Opening balance", *blanks, to_pounds(statement.opening_pence)
        for it in statement.lines():
            about = (it.payer_name, _reference(it), it.collection_id, it.detail)
            yield it.day, it.title, *about, to_pounds(it.amount_pence), to_pounds(it.balance_pence)
        yield period.last, "Closing balance", *blanks, to_pounds(statement.closing_pence)

    columns = ("Date", "What", "Payer", "Reference", "Collection", "Detail", "Amount", "Balance")
    return Sheet("Lines", columns, rows(), widths={0: 12, 1: 28, 2: 28, 4: 12, 5: 48, 6: 14, 7: 14})


def xero_parts(statement: Statement) -> int:
    return max(math.ceil(statement.line_count / XERO_LINES), 1)


def xero(statement: Statement, part: int = 1) -> Sheet:
    """No balance is a row here or in Sage's file, since it would be imported as money."""
    rows = (
        (
            f"{it.day:%d/%m/%Y}",
            to_pounds(it.amount_pence),
            it.payer_name or "",
            _description(it),
            _reference(it),
        )
        for it in statement.lines((part - 1) * XERO_LINES, XERO_LINES)
    )
    return Sheet("Xero", ("Date", "Amount", "Payee", "Description", "Reference"), rows)


def sage(statement: Statement) -> Sheet:
    rows = (
        (
            f"{it.day:%d/%m/%Y}",
            " - ".join(filter(None, (it.payer_name, _reference(it), _description(it)))),
            to_pounds(it.amount_pence),
        )
        for it in statement.lines()
    )
    return Sheet("Sage", ("Date", "Description", "Amount"), rows)


def _payouts(statement: Statement) -> Sheet:
    columns = ("Payout", "State", "Payer", "Reference", "Collection", "Due", "Rent", "Paid")
    rows = (
        (
            it.transfer_reference,
            it.state.replace("_", " "),
            it.payer_name if it.collection_id else "Not yet set against any rent",
            it.payer_reference,
            it.collection_id,
            it.due_date,
            it.collection_pence and to_pounds(it.collection_pence),
            to_pounds(it.amount_pence),
        )
        for it in statement.payout_lines()
    )
    return Sheet("Payouts", columns, rows, widths={0: 22, 1: 14, 2: 28, 4: 12, 5: 12, 6: 14, 7: 14})


def _reference(line: Line) -> str:
    """The agent knows a payer by their own reference, and a payment by the bank's."""
    return line.payer_reference or line.bank_reference or ""


def _description(line: Line) -> str:
    """The collection's number keeps two like payments from being taken for one imported twice."""
    number = line.collection_id and f"collection {line.collection_id}"
    return ", ".join(filter(None, (line.title, line.detail, number or None)))
