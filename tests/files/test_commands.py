"""Files as they go in and out through the real `bacs` command."""

import codecs

import pytest

from tests.support.cli import RefusedError, run_bacs
from tests.support.world import ORGANISATION


def test_a_csv_file_tells_excel_of_its_accents_and_standard_output_is_plain(world, tmp_path):
    path = tmp_path / "out.csv"
    for name, mark in ("Zoe Example", b""), ("Zoë Example", codecs.BOM_UTF8):
        world.mandate("G1", payer_name=name)
        run_bacs(world, "report", "mandates", "--output", path)
        printed = run_bacs(world, "report", "mandates", "--format", "csv")
        assert printed.startswith("mandate_id,")
        assert name in printed
        assert path.read_bytes() == mark + printed.encode()
    assert list(tmp_path.glob(".export-*")) == []


def test_an_organisation_cannot_differ_from_another_only_in_case(world):
    with pytest.raises(RefusedError, match=f"{ORGANISATION} already exists"):
        run_bacs(world, "organisations", "add", ORGANISATION.upper(), "--modulr-account", "A200")
