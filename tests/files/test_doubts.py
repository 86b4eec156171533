"""Every row here is of £950 a month from Friday 9 January 2026."""

import pytest


@pytest.mark.parametrize(
    ("heading", "cells", "column"),
    [
        ("Terms", ["Monthly", "Quarterly"], "frequency"),
        ("Basis", ["M", "Q"], "frequency"),
        ("Type", ["pcm", "pw"], "frequency"),
        ("Rent Period", ["", "Termly"], "frequency"),
        ("Payments per year", ["12", "4"], "frequency"),
        ("Paid", ["Monthly in advance", "Quarterly in advance"], "frequency"),
        ("Notes", ["pays late", "Cancelled"], "status"),
        ("Bank says", ["", "Cancelled by payer"], "status"),
        ("Direct Debit Status", ["", "Lapsed"], "status"),
        ("Direct Debit", ["Yes", "No"], "status"),
        ("Stage", ["Let", "Former"], "status"),
        ("Active?", ["Yes", "No"], "status"),
        ("On hold", ["FALSE", "TRUE"], "status"),
        ("Timing", ["9th", "1st"], "collection_day"),
        ("Pays on", ["9", "28"], "collection_day"),
        ("Next payment", ["11/05/2026", "01/06/2026"], "collection_day"),
        ("Last Payment Date", ["", "30/09/2026"], "end_date"),
        ("Fixed term expires", ["", "July 2026"], "end_date"),
        ("Term", ["rolling", "30/09/2026"], "end_date"),
        ("Anniversary", ["", "08/01/2027"], "end_date"),
        ("Increase applies", ["09/01/2026", "01/04/2026"], "effective_from"),
    ],
)
def test_a_column_that_would_change_the_result_needs_a_flag(
    read, refusal, file, heading, cells, column
):
    content = file(*({heading: cell} for cell in cells))
    _, fault = refusal(content).splitlines()
    assert fault.startswith(f"  row 3, column {heading!r}: {cells[1]!r} looks like")
    assert f"--column {column}=" in fault or f"add a column for {column}," in fault
    assert read(content, ignore=[heading]) == read(file({}, {}))


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("Term", ["6 months", "12 months"]),
        ("Inspection frequency", ["Quarterly", "Annually"]),
        ("Managed by", ["PW", "JS"]),
        ("Deposit status", ["Pending", "Protected"]),
        ("Marital status", ["Single", "Married"]),
        ("Bedrooms", ["2", "3"]),
        ("Floor", ["1st", "2nd"]),
        ("Rent due", ["25.00", "950.00"]),
        ("Next payment", ["09/04/2026", "11/05/2026"]),  # 9 May is a Saturday
        ("Paid to", ["08/06/2026", "08/07/2026"]),
        ("Gas certificate expiry", ["01/05/2026", "01/07/2026"]),
        ("Next rent review", ["09/01/2027", "01/02/2027"]),
        ("Notes", ["cancelled the plumber", "weekly bins"]),
    ],
)
def test_a_column_that_changes_nothing_is_only_listed(read, file, heading, cells):
    plain = read(file({}, {}))
    assert read(file(*({heading: cell} for cell in cells))) == plain
    assert (read.reading.ignored, read.reading.warnings) == ([heading], [])


def test_the_flag_to_read_a_column_is_offered_only_if_it_would_work(read, refusal, file):
    assert "--column" not in refusal(file({"Active?": "No"}))
    content = file({"Paid": "Quarterly in advance"})
    assert "--column frequency=Paid" in refusal(content)
    assert read(content, columns={"frequency": "Paid"})[0].frequency == "quarterly"


def test_an_error_under_a_likely_heading_is_not_passed_over(refusal, file):
    assert "row 2, end_date: '#N/A'" in refusal(file({"Tenancy End Date": "#N/A"}))


def test_one_telling_cell_is_found_however_late(refusal, file):
    content = file(*({"Notes": f"note {n}"} for n in range(3000)), {"Notes": "Suspended"})
    assert "row 3002, column 'Notes'" in refusal(content)


def test_a_column_with_no_heading_is_named_by_its_letter(read, refusal, file):
    content = file({"": "weekly", "Notes": ""})
    assert "--column frequency='column G'" in refusal(content)
    assert read(content, columns={"frequency": "column G"})[0].frequency == "weekly"


def test_a_rent_that_is_collected_in_other_instalments(read, refusal, file):
    other = {"rentInstalmentsFrequency": "monthly", "rentInstalmentsAmount": "1250.00"}
    content = file({"amount": 15000, "frequency": "annually", **other}).replace("amount", "rent")
    assert "2 problems" in refusal(content)
    (row,) = read(content, columns=dict(zip(("frequency", "amount"), other, strict=True)))
    assert (row.amount_pence, row.frequency) == (125000, "monthly")


@pytest.mark.parametrize(
    ("heading", "cell"), [("numberOfPayments", "6"), ("firstCollectionAmount", "400.00")]
)
def test_terms_that_no_column_can_hold(refusal, file, heading, cell):
    assert f"--ignore {heading} if it makes no difference" in refusal(file({heading: cell}))


def test_what_is_too_uncertain_to_refuse_is_a_warning(read, file):
    read(file({"status": "active", "Tenancy": "Cancelled", "Renewal": "20/03/2027"}))
    contrary, dated = read.reading.warnings
    assert contrary.endswith("column 'Tenancy' suggests otherwise: row 2 ('Cancelled').")
    assert "--column end_date=Renewal" in dated


def test_a_frequency_that_changes_no_new_mandate_might_change_an_old_one(read, file):
    assert read(file({"Terms": "Monthly"}))[0].frequency == "monthly"
    assert "keep their frequency, because column 'Terms' is not read" in read.reading.warnings[0]
