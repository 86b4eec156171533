from datetime import date
from pathlib import Path

import pytest

from bacs.core.errors import BacsError
from bacs.core.mandates import MandateRow
from bacs.files.mandates import MAX_FILE_BYTES, read_mandates
from bacs.files.problems import Problems

HEADER = "mandate_id,organisation,reference,payer_name,start_date,amount"
LINE = "M1,elm,007,Zoë Example,2026-01-09,£950.00"
CLEAN = f"{HEADER}\n{LINE}\n"
MANDATE = MandateRow(
    2, "M1", "elm", "007", "Zoë Example", 95000, "monthly", 9, date(2026, 1, 9), None, None, None
)


def test_the_example_file(read):
    rows = read((Path(__file__).parents[2] / "examples/mandates.csv").read_bytes())
    assert [row.amount_pence for row in rows] == [87500, 134050, 16275, 69000, 315000, 102500]
    assert [row.collection_day for row in rows] == [1, 31, None, None, 25, 15]


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"]
)
@pytest.mark.parametrize(("separator", "ending"), [(",", "\n"), (";", "\r\n"), ("\t", "\r")])
def test_encodings_separators_and_line_endings(read, encoding, separator, ending):
    assert read(CLEAN.replace(",", separator).replace("\n", ending).encode(encoding)) == [MANDATE]


def test_windows_1252_that_shows_only_late_in_the_file(read):
    filler = f"M0,elm,1,Ann,2026-01-09,1,{'x' * 1000}\n" * 1100
    assert read(f"{HEADER},notes\n{filler}{LINE}".encode("cp1252"))[-1][1:] == MANDATE[1:]


@pytest.mark.parametrize(
    ("content", "row"),
    [
        ("sep=;\n" + CLEAN.replace(",", ";"), 3),
        (f'"Elm" rent roll; January\nOrganisation,elm\n\n{CLEAN}', 5),
        (f"{HEADER}\n\n  \n,,,,,\n{LINE}\n,,,,,,,,\n", 5),
        (f",{HEADER},,\n,{LINE},,\n", 2),
        (f"{HEADER}\n{LINE},\n", 2),
        (f"{HEADER},status\n{LINE}\n", 2),
        (f'{HEADER},Tenant,Address\n{LINE},Tom,"1 Elm Road\nLeeds"\n', 2),
        (CLEAN.replace(",", ", "), 2),
        (f"Mandate ID,Organization,Ref.,PAYER,Start date (dd/mm/yyyy),Rent (£)\n{LINE}", 2),
    ],
)
def test_layouts(read, content, row):
    assert read(content) == [MANDATE._replace(row=row)]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "The file is empty"),
        (f"{HEADER}\n\n", "a header but no mandates"),
        (LINE, "no header in its first 50 rows"),
        (b"%PDF-1.7", "is a PDF"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "old Excel workbook"),
        (CLEAN.replace("Zoë", "Наталья").replace("£", "").encode("cp1251"), "Save it as CSV UTF-8"),
        (CLEAN.replace("amount", "amount (pence)"), "no column for amount. Add it, or rename"),
        (CLEAN.replace("amount", "amount (€)"), "no column for amount"),
        (CLEAN.replace("start_date", "start (mm/dd/yyyy)"), "no column for start_date"),
        (f"{HEADER},Rent\n{LINE},1", "amount twice: 'amount' (column 6) and 'Rent' (column 7)"),
        (f"{HEADER},staus\n{LINE},suspended", "'staus' (row 1) looks like status"),
        (f"{HEADER},Collection date\n{LINE},1", "looks like collection_day"),
        (f"{HEADER},End date (if any)\n{LINE},", "looks like end_date"),
        (f"{HEADER}{',x' * 251}\n{LINE}", "257 columns, and the limit is 256"),
        (f"{CLEAN}{LINE},extra", "row 3, column 7: 'extra' has no heading"),
        (f"{HEADER},notes\nM1,elm,7,Ann,2026-01-09,1,275.50,", "'1,275.50' may be one amount"),
        (f"{HEADER},notes\nM1,elm,7,Ann,2026-01-09,1,275.50", "'1,275.50' may be one amount"),
        (f'{HEADER},notes\n{LINE},\n{LINE},"open\n{LINE},\n', "row 3, whole row: a quotation"),
        (CLEAN.encode() + b"M2,elm,7,Ren\xe9e,2026-01-09,1", "row 3, payer_name: 'Ren\ufffde'"),
    ],
    ids=lambda value: str(value)[-30:],
)
def test_refused(refusal, content, message):
    assert message in refusal(content)


@pytest.mark.parametrize(("length", "message"), [(140_000, "131,072"), (2_000_000, "over 1 MB")])
def test_an_enormous_cell(refusal, length, message):
    assert message in refusal(CLEAN + "x" * length)


def test_paths_that_cannot_be_read(tmp_path):
    with (tmp_path / "huge").open("wb") as file:
        file.truncate(MAX_FILE_BYTES + 1)
    for name, message in [("huge", "limit of 500 MB"), ("absent", "No such"), (".", "folder")]:
        with pytest.raises(BacsError, match=message):
            list(read_mandates(tmp_path / name, Problems()))


def test_every_fault_is_reported_while_valid_rows_stream(tmp_path):
    lines = [HEADER, *[LINE] * 2000]
    lines[6] = "M1,,007,Ann,soon,12.345"
    lines[1499] = "M1,elm,007,,2026-01-09,1"
    path = tmp_path / "mandates.csv"
    path.write_text("\n".join(lines), encoding="utf-8")
    problems, progress = Problems(), []

    rows = read_mandates(path, problems, progress.append)

    assert [row.row for row in rows] == [n for n in range(2, 2002) if n not in (7, 1500)]
    assert progress == sorted(progress)
    assert 0 < progress[0] < progress[-1] == 1
    with pytest.raises(BacsError) as caught:
        problems.raise_if_any()
    assert str(caught.value).splitlines() == [
        "The file has 4 problems, so nothing was changed:",
        "  row 7, organisation: is empty",
        "  row 7, amount: '12.345' is not a whole number of pence",
        "  row 7, start_date: 'soon' is not a date such as 31/01/2026 or 2026-01-31",
        "  row 1500, payer_name: is empty",
    ]


@pytest.mark.parametrize(
    ("encoding", "name", "named"),
    [
        ("mac_roman", "Renée Zoë Example", "Mac Roman"),
        ("cp850", "Renée Example", "DOS 850"),
        ("cp1250", "Michał Przykład", "Windows-1250"),
        ("cp1252", "Siân O\N{RIGHT SINGLE QUOTATION MARK}Example-Müller", None),
        ("cp1252", "“CAFÉ” Example", None),
    ],
)
def test_a_code_page_is_told_by_the_words_that_it_makes(read, encoding, name, named):
    content = CLEAN.replace("Zoë Example", name).replace("£", "" if named else "£")
    assert read(content.encode(encoding))[0].payer_name == name
    assert [named in warning for warning in read.reading.warnings] == ([True] if named else [])


@pytest.mark.parametrize("ending", ["\r\n\x1a", "\x1a", "\n\x1a\n"])
def test_a_dos_end_of_file_mark_is_ignored(read, ending):
    assert read(CLEAN.rstrip() + ending) == [MANDATE]


@pytest.mark.parametrize(
    "notes",
    [
        ["late", '"', '"', ""],
        ["late", '"', "", '"a, b"'],
        ['"Bob" pays late', "", '6" pipe', '"'],
        ['"\nstarts with a line break"', "", '"1, High St\nLeeds"', ""],
    ],
)
def test_quotation_marks_typed_in_notes_lose_no_row(read, notes):
    content = "\n".join([f"{HEADER},notes", *(f"{LINE},{note}" for note in notes * 200)])
    assert [row.row for row in read(content)] == list(range(2, 802))


def test_a_quotation_mark_that_swallows_a_mandate_is_refused(refusal):
    message = refusal(f'{HEADER},notes\n{LINE},"late\n{LINE},\n{LINE},pipe 6"\n')
    assert 'row 2, whole row: a quotation mark (") draws' in message


def test_a_ditto_mark_is_not_a_name(refusal):
    ditto = LINE.replace("Zoë Example", '"')
    assert "row 3, payer_name: is a ditto mark" in refusal(f"{CLEAN}{ditto}\n")


def test_empty_cells_up_to_a_spreadsheets_last_column_are_harmless(read):
    assert read(CLEAN.replace("\n", "," * 16_378 + "\n")) == [MANDATE]


@pytest.mark.parametrize("rest", ["," * 900_000, "," * 300 + "x", ',"\n"' * 400_000], ids=len)
def test_a_row_that_is_too_wide_is_refused(refusal, rest):
    assert "256 columns" in refusal(f"{CLEAN}{LINE}{rest}\n")


@pytest.mark.parametrize(
    ("content", "kind"),
    [
        (b"<html><body><table><tr><td>Rent", "a web page"),
        ("\n<meta charset=x><TABLE>".encode("utf-16"), "a web page"),
        (b'<?xml version="1.0"?><?mso-application progid="Excel.Sheet"?>', "an XML spreadsheet"),
    ],
)
def test_markup_is_named_for_what_it_is(refusal, content, kind):
    assert f"The file is {kind}" in refusal(content)


def test_a_flag_may_name_a_column_that_an_awkward_row_does_not_reach(read):
    content = f'{HEADER},notes\n{LINE},"Bob" pays late\n'
    assert read(content, columns={"status": "column J"}) == [MANDATE]
