import pytest

from bacs.core.errors import BacsError
from bacs.files.reading import ReadOptions

HEADER = "Mandate ID,Agent,Ref,Tenant,Rent,Start date"
LINE = "M1,elm,FLAT01,Ann Example,950.00,09/01/2026"
CLEAN = f"{HEADER}\n{LINE}\n"


def plus(headings, cells):
    return f"{HEADER},{headings}\n{LINE},{cells}\n"


@pytest.mark.parametrize(
    ("old", "new"),
    [
        *(("Tenant", new) for new in ("Tenant(s)", "Lead Tenant", "Tenant's name")),
        *(("Rent", new) for new in ("Rent PCM", "Monthly Rent", "Rent (£ pcm)", "DD amount")),
        *(("Start date", new) for new in ("Tenancy Start Date", "Lease Start", "Move-in date")),
        ("Ref", "Tenancy Ref"),
    ],
)
def test_the_headings_of_letting_software(read, old, new):
    assert read(CLEAN.replace(old, new)) == read(CLEAN)


@pytest.mark.parametrize(
    ("heading", "cell", "field", "value"),
    [
        ("Rent Period", "Quarterly", "frequency", "quarterly"),
        ("Tenancy End Date", "8/1/2027", "end_date", "2027-01-08"),
        ("Tenancy Status", "Cancelled", "status", "cancelled"),
        ("Tenancy Status", "Active", "status", "None"),
        ("Direct Debit Status", "Active", "status", "active"),
        ("Rent Due Date", "1st", "collection_day", "1"),
        ("Effective date", "1/4/2026", "effective_from", "2026-04-01"),
        ("Tenant e-mail", "ann@example.com", "payer_email", "ann@example.com"),
    ],
)
def test_optional_columns_under_their_usual_headings(read, heading, cell, field, value):
    assert str(getattr(read(plus(heading, cell))[0], field)) == value
    assert field in read.reading.fields


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("Account name", "A EXAMPLE"),
        ("Weekly rent,Annual rent", "219.23,11400"),
        ("Tenancy start date", "01/01/2020"),
        ("Surname", "Example"),
        ("First name,Surname", "Annie,Other"),
        ("Rent Period", "June 2026"),
        ("Landlord,Email", "Lee,lee@example.com"),
        ("Email", "ann@example.com; tom@example.com"),
    ],
)
def test_a_less_sure_heading_changes_nothing(read, headings, cells):
    assert read(plus(headings, cells)) == read(CLEAN)


def test_a_heading_may_give_the_frequency(read, refusal):
    assert read(CLEAN.replace("Rent", "Weekly rent"))[0].frequency == "weekly"
    assert "frequency" in read.reading.fields
    contrary = plus("Frequency", "Quarterly").replace("Rent", "Rent PCM")
    assert "'Quarterly' does not agree with the amount" in refusal(contrary)


def test_the_end_of_a_fixed_term_does_not_stop_a_periodic_tenancy_unasked(refusal):
    message = refusal(plus("Tenancy End,Tenancy Status", "8/7/2026,Periodic"))
    assert "--column end_date='Tenancy End' to stop at that date" in message


@pytest.mark.parametrize("heading", ["First name", "Name", "Tenant forename"])
def test_a_first_name_is_joined_to_its_surname(read, heading):
    content = (
        plus("Surname", "Example").replace("Tenant", heading).replace("Ann Example", "Mary Ann")
    )
    assert read(content)[0].payer_name == "Mary Ann Example"


def test_the_organisation_may_be_given_instead_but_not_contradicted(read, refusal):
    without = CLEAN.replace("Agent,", "").replace("elm,", "")
    assert "give --organisation ID" in refusal(without)
    assert read(without, organisation="elm") == read(CLEAN)
    assert read(CLEAN, organisation="Elm")[0].organisation == "Elm"
    assert "'elm' is not oak" in refusal(CLEAN, organisation="oak")
    assert read(CLEAN, organisation="oak", ignore=["agent"])[0].organisation == "oak"


def test_a_mapping_overrides_what_headings_seem_to_say(read, refusal):
    content = (
        "id,name,amount,start_date,interval,interval_unit,ref,links.mandate,given_name,family_name\n"
        "SB1,Flat 2 rent,290.00,2026-06-05,1,weekly,FLAT01,MD1,Ann,Example\n"
    )
    assert "--column mandate_id=links.mandate" in refusal(content, organisation="elm")
    columns = {
        "mandate_id": "links.mandate",
        "frequency": "Interval Unit",
        "first_name": "given_name",
    }
    (row,) = read(content, organisation="elm", columns=columns)
    assert (row.mandate_id, row.payer_name, row.frequency) == ("MD1", "Ann Example", "weekly")
    every_other = content.replace(",1,", ",2,")
    assert "a multiple of the frequency" in refusal(
        every_other, organisation="elm", columns=columns
    )


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"columns": {"amount": "Charge"}}, "has no heading 'Charge'. It has 'Mandate ID',"),
        ({"ignore": ["Staus"]}, "has no heading 'Staus'"),
        ({"columns": {"amount": "Rent"}, "ignore": ["Rent"]}, "'Rent' is given two uses"),
        ({"columns": {"amount": "Pence"}}, "amounts must be in pounds"),
        ({"sheet": "Rents"}, "has no sheets"),
    ],
)
def test_flags_that_do_not_fit_the_file(refusal, options, message):
    assert message in refusal(plus("Pence", "95000"), **options)


def test_a_mapping_names_only_columns_that_exist():
    with pytest.raises(BacsError, match="--column cannot give 'rent'"):
        ReadOptions(columns={"rent": "Rent"})


def test_a_kept_mapping_gives_way_to_flags_and_to_the_file(read):
    kept = ReadOptions(columns={"amount": "Net", "status": "Stage"}, ignore=["Gross", "Other"])
    content = plus("Net,Gross", "900.00,1000.00")
    assert read(content, kept=kept)[0].amount_pence == 90000
    assert read(content, kept=kept, columns={"amount": "Gross"})[0].amount_pence == 100000
    assert read(content, kept=kept, ignore=["Net"])[0].amount_pence == 95000


def test_the_account_of_what_was_read(read):
    content = plus("Notes\x1b[2J,Tenancy End", "late,") + "Total,,,,950.00,,,\n"
    read(content.replace("Rent", "Rent PCM"))
    assert read.reading.lines() == [
        "Columns used: mandate_id from 'Mandate ID', organisation from 'Agent', reference from "
        "'Ref', payer_name from 'Tenant', amount from 'Rent PCM', start_date from 'Start date', "
        "frequency from the heading 'Rent PCM', end_date from 'Tenancy End'.",
        "Columns ignored: 'Notes [2J'.",
        "Defaults for new mandates: collection_day (the start date's), status (active), "
        "month_end_policy (the organisation's).",
        "Rows: 1 read, 1 skipped, 0 hidden, 0 struck through.",
        "Skipped: row 3 (a total: 'Total').",
    ]
    assert read.reading.fields == {
        *("mandate_id", "organisation", "reference", "payer_name", "amount_pence"),
        *("start_date", "frequency", "end_date"),
    }
