"""One known book, written in many shapes, must always read back the same."""

import csv
import io
import random
from datetime import date, timedelta

import pytest

from bacs.core.mandates import WEEKS, Frequency, MandateRow, MandateStatus
from tests.files.workbooks import WRITERS, Tab

HEADINGS = {
    "mandate_id": ["mandate_id", "Mandate ID", "DD Mandate"],
    "organisation": ["organisation", "Agent", "Letting Agent"],
    "reference": ["reference", "Ref.", "Tenancy Ref"],
    "payer_name": ["payer_name", "Tenant(s)", "Lead Tenant"],
    "first_name": ["First name", "Forename"],
    "surname": ["Surname", "Last Name"],
    "amount": ["amount", "Rent (£)", "DD Amount"],
    "frequency": ["frequency", "Rent Period", "rentFrequency"],
    "collection_day": ["collection_day", "Due day", "Rent Due Date"],
    "start_date": ["start_date", "Tenancy Start Date", "Lease Start"],
    "end_date": ["end_date", "Tenancy End Date", "Until"],
    "status": ["status", "Direct Debit Status"],
    "property": ["Property", "Address"],
    "inspection": ["Inspection cycle"],
}
FREQUENCIES = {
    Frequency.WEEKLY: ["Weekly", "pw"],
    Frequency.FORTNIGHTLY: ["fortnightly", "every 2 weeks"],
    Frequency.FOUR_WEEKLY: ["4 weekly", "every28Days"],
    Frequency.MONTHLY: ["pcm", "per calendar month"],
    Frequency.QUARTERLY: ["Qtrly", "per quarter"],
    Frequency.HALF_YEARLY: ["6 monthly", "SEMI_ANNUALLY"],
}


def known_book(luck):
    for number in range(luck.randint(1, 12)):
        frequency = luck.choice(list(FREQUENCIES))
        start = date(2026, 1, 1) + timedelta(luck.randrange(700))
        yield MandateRow(
            0,
            f"M{number}",
            "elm",
            luck.choice([f"FLAT{number:02}", f"{luck.randrange(10**6):010}"]),
            luck.choice(["Zoë Example", "Siân D", "Total Müller, Jr"]),
            luck.randrange(100_00, 9_000_00),
            frequency,
            None if frequency in WEEKS else luck.choice([start.day, 28]),
            start,
            luck.choice([None, start + timedelta(364)]),
            luck.choice(list(MandateStatus)),
            None,
        )


def cells(row, luck, *, typed, with_frequency):
    def day(value):
        forms = [f"{value:%d/%m/%Y}", f"{value:%d-%b-%y}", str(value)]
        return luck.choice(forms + [value] * typed)

    pounds = row.amount_pence / 100
    frequency = luck.choice(FREQUENCIES[row.frequency])
    amounts = [f"£{pounds:,.2f} ({frequency})"]
    if with_frequency:
        amounts += [f"{pounds:.2f}", f"£{pounds:,.2f}", *[(pounds, "£0.00")] * typed]
    references = [row.reference]
    if row.reference.isdigit():
        references += [f"'{row.reference}", *[(int(row.reference), "0000000000")] * typed]
    first_name, surname = row.payer_name.split(" ", 1)
    return row._asdict() | {
        "reference": luck.choice(references),
        "first_name": first_name,
        "surname": surname,
        "amount": luck.choice(amounts),
        "frequency": frequency,
        "collection_day": row.collection_day
        and luck.choice([row.collection_day, f"Day {row.collection_day}"]),
        "start_date": day(row.start_date),
        "end_date": day(row.end_date) if row.end_date else luck.choice([None, "ongoing", "N/A"]),
        "status": row.status.title(),
        "property": '14 "The Elms"\nLeeds',
        "inspection": "Quarterly",
    }


@pytest.mark.parametrize("seed", range(120))
def test_a_known_book_reads_back_the_same_in_any_shape(read, seed):
    luck = random.Random(seed)
    book = list(known_book(luck))
    write = luck.choice([None, None, None, *WRITERS])
    absent = {*luck.choice([["payer_name"], ["first_name", "surname"]])}
    absent |= {c for c in ("organisation", "frequency", "property") if luck.random() < 0.3}
    columns = [column for column in HEADINGS if column not in absent]
    luck.shuffle(columns)
    header = [luck.choice(HEADINGS[column]) for column in columns]
    options = {"organisation": "elm"} if "organisation" in absent else {}
    if luck.random() < 0.3:
        mapped = luck.choice(["mandate_id", "amount", "start_date", "end_date", "status"])
        header[columns.index(mapped)] = "Our own word"
        options["columns"] = {mapped: "our own word"}

    def line(values):
        return [values.get(column) for column in columns]

    others = [
        header,
        line({"mandate_id": "Kiln Lane"}),
        line({"mandate_id": "Total", "amount": 1240}),
    ]
    rows, expected, skipped = [*luck.choice([[], [["Rent roll"], []]]), header], [], 0
    for row in book:
        rows.append(
            line(cells(row, luck, typed=bool(write), with_frequency="frequency" in columns))
        )
        implied = frozenset({"frequency"} & absent)
        expected.append(row._replace(row=len(rows), implied=implied))
        if luck.random() < 0.3:
            rows.append(luck.choice(others))
            skipped += 1
    if write:
        content = write([["Notes"]], rows, Tab(rows[:-1], hidden=True))
    else:
        out = io.StringIO()
        csv.writer(out, delimiter=luck.choice(",;\t|")).writerows(rows)
        content = out.getvalue().encode(luck.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"]))

    assert read(content, **options) == expected
    assert read.reading.skipped.count == skipped
