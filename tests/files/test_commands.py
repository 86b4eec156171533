"""Files as they go in and out through the real `bacs` command."""

import codecs
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.files.workbooks import xlsx
from tests.support.cli import RefusedError, run_bacs
from tests.support.world import ORGANISATION

ROLL = (
    "Mandate,Ref,Tenant,Gross,Net,Start,Stage\nG1,0000731905,Zoë Example,999,950,5/6/2026,Former\n"
)
FLAGS = ("--column", "amount=Net", "--ignore", "Stage")


@pytest.fixture
def load(world, tmp_path):
    def load(content, *flags):
        path = tmp_path / "roll"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return run_bacs(world, "mandates", "import", path, *flags)

    return load


def stored(world):
    listed = json.loads(run_bacs(world, "mandates", "list", "--format", "json"))
    return [(it["organisation"], it["reference"], it["amount"]) for it in listed]


def test_flags_say_how_to_read_a_file_and_a_dry_run_says_how_it_was(world, load):
    rows = [line.split(",") for line in ROLL.splitlines()]
    flags = (*FLAGS, "--organisation", ORGANISATION.upper(), "--sheet", "Tab 2")

    printed = load(xlsx(rows, rows), *flags, "--dry-run")

    assert printed.startswith("Sheet: 'Tab 2'.\nColumns used: mandate_id from 'Mandate', ")
    assert "Columns ignored: 'Gross', 'Stage'." in printed
    assert stored(world) == []
    assert "add --remember" in load(xlsx(rows, rows), *flags)
    assert stored(world) == [(ORGANISATION, "0000731905", "950.00")]


def test_a_refusal_says_how_the_file_was_read_too(load):
    with pytest.raises(RefusedError, match=r"(?s)amount from 'Net'.*--ignore Stage"):
        load(ROLL, "--organisation", ORGANISATION, "--column", "amount=Net")


def test_a_mapping_is_kept_when_asked_and_applies_until_it_is_forgotten(world, load):
    whose = ("--organisation", ORGANISATION)
    load(ROLL, *whose, *FLAGS)
    load(ROLL, *whose, *FLAGS, "--remember", "--dry-run")
    assert "keeps no mapping" in run_bacs(world, "mandates", "mapping", ORGANISATION)

    load(ROLL, *whose, *FLAGS, "--remember")
    assert f"Kept mapping: {' '.join(FLAGS)}." in load(ROLL.replace("950", "960"), *whose)
    named = ROLL.replace("Mandate", "Agent,Mandate").replace("G1", f"{ORGANISATION.title()},G1")
    assert "1 unchanged" in load(named.replace("950", "960"))
    assert "reads amount from 'Net', which this file lacks" in load(named.replace("Net", "Rent"))

    load(named, "--column", "amount=Gross", "--remember")
    kept = run_bacs(world, "mandates", "mapping", ORGANISATION)
    assert kept == "--column amount=Gross --ignore Stage\n"

    run_bacs(world, "mandates", "mapping", ORGANISATION, "--forget")
    with pytest.raises(RefusedError, match="no column for amount"):
        load(ROLL, *whose)


def test_a_mapping_is_one_organisations_alone(world, load):
    world.add_organisation("oak", "A200")
    load(ROLL, "--organisation", ORGANISATION, *FLAGS, "--remember")
    with pytest.raises(RefusedError, match="no column for amount"):
        load(ROLL.replace("G1", "G2"), "--organisation", "oak")


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--organisation", "oak"], "There is no organisation 'oak'"),
        (["--column", "Net"], "--column takes FIELD=HEADING"),
        (["--column", "amount=Net", "--column", "amount=Gross"], "gives 'amount' twice"),
        (["--ignore", ""], "is not a heading"),
        (["--remember"], "give at least one of them"),
    ],
)
def test_flags_that_make_no_sense(load, flags, message):
    with pytest.raises(RefusedError, match=message):
        load(ROLL, *flags)


def test_a_stored_reference_cannot_lose_its_zeros(world, load):
    flags = ("--organisation", ORGANISATION, *FLAGS)
    load(ROLL, *flags)
    with pytest.raises(RefusedError, match="731905 has lost the leading zeros of 0000731905"):
        load(ROLL.replace("0000731905", "731905"), *flags)
    assert "1 changed" in load(ROLL.replace("0000731905", "731906"), *flags)


@pytest.mark.parametrize("name", ["book.csv", "book.xlsx"])
def test_a_list_written_to_a_file_imports_unchanged(world, load, tmp_path, name):
    load(ROLL, "--organisation", ORGANISATION, *FLAGS)
    run_bacs(world, "mandates", "list", "--output", tmp_path / name)
    assert "0 added, 0 changed, 1 unchanged" in load((tmp_path / name).read_bytes())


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


def test_an_import_reports_accents_and_pounds_where_the_locale_is_ascii(world, tmp_path):
    (tmp_path / "roll").write_bytes(ROLL.encode())
    command = [Path(sys.executable).with_name("bacs"), "mandates", "import", tmp_path / "roll"]
    ended = subprocess.run(
        [*command, *FLAGS, "--organisation", ORGANISATION],
        env=os.environ | {"BACS_DATABASE_URL": world.url, "PYTHONIOENCODING": "ascii"},
        capture_output=True,
        check=True,
    )
    assert "Zoë Example  £950.00" in ended.stdout.decode()
