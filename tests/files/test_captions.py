"""Titles, sheet names and group headings, around a rent of £950 with no frequency or status."""

from datetime import date

import pytest

from tests.files.workbooks import Tab, xlsx


@pytest.mark.parametrize(
    ("caption", "cause"),
    [
        ("Quarterly rents", "may give the frequency"),
        ("Paid every 4 weeks", "may give the frequency"),
        ("* All rents are per week", "may give the frequency"),
        (",,,,(per annum)", "may give the frequency"),
        ("Former tenants", "may give the status"),
        ("Rent due on the 1st", "may give the collection_day"),
        ("All amounts in pence", "amounts must be in pounds"),
        ("Dates are mm/dd/yyyy", "dates day first"),
    ],
)
def test_a_caption_that_sets_terms_is_refused_above_or_below(refusal, file, caption, cause):
    assert cause in refusal(f"{caption}\n{file({})}")
    assert cause in refusal(f"{file({})}{caption}\n")


@pytest.mark.parametrize(
    "caption",
    ["Weekly rent roll", "For the year ended 31 March", "Cancelled tenancies are not shown"],
)
def test_a_caption_about_the_report_itself_sets_none(read, file, caption):
    (row,) = read(f"{caption}\n{file({})}{caption}\n")
    assert (row.frequency, row.status, read.reading.warnings) == ("monthly", None, [])


def test_the_upper_row_of_a_header_counts_only_above_the_rent(read, refusal, file):
    assert "'Weekly' may give the frequency" in refusal(f"Modulr,,,,Weekly,\n{file({})}")
    assert read(f'Annual rent,"£11,400"\n{file({})}')[0].frequency == "monthly"


def test_a_title_that_may_mean_something_else_is_a_warning(read, file):
    read(f"Elm Lettings weekly update\n{file({})}")
    assert "Row 1: 'Elm Lettings weekly update' may give the frequency" in read.reading.warnings[0]


def test_a_sheets_name_counts_unless_the_rows_speak_for_themselves(read, refusal, table):
    assert "rename the sheet" in refusal(xlsx(Tab(table({}), "Weekly")))
    assert read(xlsx(Tab(table({"amount": "£220 pw"}), "Weekly")))[0].frequency == "weekly"
    assert read(xlsx(Tab(table({"end_date": date(2026, 3, 8)}), "Former tenants")))


def test_a_column_that_is_left_blank_does_not_answer_a_group_heading(read, refusal, file):
    assert "may give the frequency" in refusal(f"{file({'frequency': ''})}Quarterly\n")
    assert read(f"{file({'frequency': 'quarterly'})}Quarterly\n")[0].frequency == "quarterly"
