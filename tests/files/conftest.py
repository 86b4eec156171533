import csv
import io
from datetime import date

import pytest

from bacs.core.errors import BacsError
from bacs.files.mandates import read_mandates
from bacs.files.problems import Problems
from bacs.files.reading import Reading, ReadOptions


@pytest.fixture
def read(tmp_path):
    """The mandates in a file with this content, which must have no faults.

    Keywords are those of `ReadOptions`. The account of the last file read is `read.reading`.
    """

    def read(content, **options):
        path = tmp_path / "mandates"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        problems, read.reading = Problems(), Reading()
        rows = list(
            read_mandates(path, problems, options=ReadOptions(**options), reading=read.reading)
        )
        problems.raise_if_any()
        return rows

    return read


@pytest.fixture
def refusal(read):
    def refusal(content, **options):
        with pytest.raises(BacsError) as caught:
            read(content, **options)
        return str(caught.value)

    return refusal


@pytest.fixture
def file(table):
    def file(*changes, separator=","):
        out = io.StringIO()
        csv.writer(out, delimiter=separator).writerows(table(*changes))
        return out.getvalue()

    return file


@pytest.fixture
def table():
    """A header, then one valid row for each set of changes given."""
    valid = {
        "mandate_id": "M1",
        "organisation": "elm",
        "reference": "FLAT01",
        "payer_name": "Ann Example",
        "amount": 950,
        "start_date": date(2026, 1, 9),  # a Friday
    }

    def table(*changes):
        columns = list(dict.fromkeys(key for row in (valid, *changes) for key in row))
        return [columns, *([(valid | row).get(column) for column in columns] for row in changes)]

    return table
