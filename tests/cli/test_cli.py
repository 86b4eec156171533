import csv
import json
import os
import pty
import subprocess
import sys
from importlib.metadata import version

import pytest

from bacs.cli import main
from bacs.sandbox.postgres import free_port

HEADER = "mandate_id,organisation,reference,payer_name,amount,start_date\n"


@pytest.fixture
def bacs(monkeypatch, capsys, tmp_path):
    """Runs a command, and gives what it printed. A refusal comes back as `refused: ...`."""
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path))
    for name in [name for name in os.environ if name.startswith("AIRFLOW_")]:
        monkeypatch.delenv(name)

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["bacs", *map(str, arguments)])
        with pytest.raises(SystemExit) as ended:
            main()
        out, err = capsys.readouterr()
        return f"refused: {err or ended.value.code}" if ended.value.code else out

    return run


@pytest.fixture
def connected(world, monkeypatch):
    monkeypatch.setenv("BACS_DATABASE_URL", world.url)
    return world


def test_dates_need_no_database(bacs):
    (answer,) = json.loads(bacs("dates", "2026-12-25", "--format", "json"))
    assert (answer["collection_date"], answer["receipt_date"]) == ("2026-12-29", "2027-01-04")
    assert bacs("dates", "2099-01-01").startswith("refused: 2099-01-01 is outside the years")


def test_each_set_up_mistake_gets_one_line_that_says_what_to_do(bacs, monkeypatch, new_database):
    for url, advice in [
        ("", "Set BACS_DATABASE_URL"),
        ("mysql://x", "must look like postgresql://"),
        (f"postgresql://u:hunter2@127.0.0.1:{free_port()}/x", "Check that Postgres is running"),
        (new_database(migrated=False), "Run `bacs db migrate`"),
    ]:
        monkeypatch.setenv("BACS_DATABASE_URL", url)
        refusal = bacs("mandates", "list")
        assert advice in refusal
        assert "\n" not in refusal
        assert "hunter2" not in refusal
    assert "BACS_WEBHOOK_SECRETS" in bacs("receiver")


def test_only_a_database_created_as_a_sandbox_accepts_a_pretended_time(
    bacs, monkeypatch, new_database
):
    monkeypatch.setenv("BACS_DATABASE_URL", new_database(migrated=False))
    assert bacs("db", "migrate") == bacs("db", "migrate") == "The database is at revision 0002.\n"
    assert "cannot become one" in bacs("db", "migrate", "--sandbox")
    monkeypatch.setenv("BACS_NOW", "2026-06-01T06:00:00Z")
    assert "Unset BACS_NOW" in bacs("dates")


def test_organisations(bacs, connected):
    assert "nothing is swept" in bacs("organisations", "add", "mill", "--modulr-account", "A2")
    bacs("organisations", "set", "mill", "--reserve-minimum", "750.50", "--risk-factor", "0.1")
    bacs("organisations", "set", "mill", "--month-end-policy", "last_day")
    mill = json.loads(bacs("organisations", "list", "--format", "json"))[0]
    assert (mill["reserve_minimum_pence"], mill["risk_factor"], mill["month_end_policy"]) == (
        *(750_50, "0.1", "last_day"),
    )
    for command, cause in [
        ("add mill --modulr-account A3", "already exists"),
        ("add other --modulr-account A2", "Another organisation"),
        ("add other", "--modulr-account"),
        ("set mill --holding-account ba.1", "give both"),
        ("set mill --risk-factor 5", "risk_factor"),
        ("set nobody --hold-hours 1", "no organisation 'nobody'"),
    ]:
        assert cause in bacs("organisations", *command.split())


def test_a_listed_book_imports_unchanged_and_its_text_stays_text(bacs, connected, tmp_path):
    path = tmp_path / "book.csv"
    path.write_text(HEADER + 'G1,quay-lets,0007,"=SUM(A1) [red]x","£1,275.50",27/05/2026\n')

    printed = bacs("mandates", "import", path)

    assert "=SUM(A1) [red]x" in printed
    assert "2026-06-29" in printed
    assert "passed over because its cut-off has gone" in printed
    listed = bacs("mandates", "list", "--format", "csv")
    (row,) = csv.DictReader(listed.splitlines())
    assert (row["reference"], row["payer_name"][0], row["amount"]) == ("0007", "'", "1275.50")
    path.write_text(listed)
    assert "0 added, 0 changed, 1 unchanged" in bacs("mandates", "import", path)


def test_suspend_resume_and_release(bacs, connected):
    connected.mandates(2)
    connected.at("2026-05-27 06:00").collect()
    assert "if it runs before 15:30 on Thu 28 May" in bacs("mandates", "suspend", "G1")
    connected.at("2026-07-10 09:00")
    assert "due Wed 1 Jul 2026 is passed over" in bacs("mandates", "resume", "G1")
    assert "no mandate 'G9'" in bacs("mandates", "cancel", "G9")
    connected.collect()

    (missed,) = json.loads(bacs("collections", "list", "--status", "missed", "--format", "json"))
    bacs("collections", "release", missed["collection_id"], "--date", "2026-07-20", "--by", "Priya")

    assert connected.collections("G2")[1].cause == "Released by Priya for Mon 20 Jul 2026"


def test_holidays_and_funds(bacs, connected):
    bacs("holidays", "add", "2026-06-01", "--title", "State occasion")
    assert "State occasion" in bacs("holidays", "list")
    assert "Tue 2026-06-02" in bacs("dates", "2026-06-01")
    assert "not a holiday that an operator added" in bacs("holidays", "remove", "2026-12-25")

    bacs(
        "funds",
        "adjust",
        "quay-lets",
        "--account",
        "modulr",
        "--amount",
        "-2.50",
        "--reference",
        "fee",
    )
    assert connected.balances() == {"modulr": -250, "other": 250}
    assert "No unrecorded transfer" in bacs("funds", "adopt", "quay-lets")


def test_the_version_is_the_packages_and_needs_no_database(bacs):
    assert bacs("--version") == f"bacs-airflow {version('bacs-airflow')}\n"


def test_a_mandate_is_found_by_any_part_of_its_name_or_reference(bacs, connected):
    connected.mandate("G1", payer_name="Chloë O'Tenant", reference="MILLRD12")
    connected.mandate("G2", payer_name="Ben O'Tenant", reference="KILNLN07")

    def found(*words):
        rows = json.loads(bacs("mandates", "find", *words, "--format", "json"))
        return [row["mandate_id"] for row in rows]

    assert found("o'tenant") == ["G2", "G1"]
    assert found("tenant", "chloe") == found("millrd") == ["G1"]
    for nothing in ("%", "", "\udcff"):
        assert bacs("mandates", "find", nothing).startswith("refused: No mandate has")


def test_a_mistyped_filter_is_an_error_and_not_an_empty_table(bacs, connected):
    connected.mandate()
    connected.at("2026-05-27 06:00").collect()
    for listing in ("mandates list", "collections list", "report mandates"):
        command = (*listing.split(), "--organisation")
        assert "Did you mean 'quay-lets'?" in bacs(*command, "quay-let")
        assert "G1" in bacs(*command, "Quay-Lets")
    for command, cause in [
        ("collections list --status sumbitted", "'sumbitted' is not one of"),
        ("mandates list --status live", "'live' is not one of"),
        ("collections list --mandate G9", "no mandate 'G9'"),
        ("exceptions acknowledge 9 --all unmatchd", "no kind of exception"),
        ("exceptions acknowledge 9 --all unmatched --organisation quay", "no organisation 'quay'"),
    ]:
        assert cause in bacs(*command.split())
    assert "G1" in bacs("collections", "list", "--status", "Submitted")


def test_cancelling_shows_the_payer_and_asks_only_at_a_terminal(bacs, connected):
    def cancel_at_a_terminal(mandate_id, typed, *flags):
        ours, theirs = pty.openpty()
        command = [sys.executable, "-m", "bacs", "mandates", "cancel", mandate_id, *flags]
        with os.fdopen(ours, "r+b", 0) as terminal, os.fdopen(theirs, "r+b", 0) as tty:
            terminal.write(typed)
            subprocess.run(command, stdin=tty, stdout=tty, stderr=tty, check=False, timeout=120)
            return terminal.read(4096).decode()

    connected.mandates(3)
    shown = cancel_at_a_terminal("G1", b"\n")
    assert "£950.00 monthly from Payer G1 (reference REFG1), for quay-lets" in shown
    assert "£950.00 on Mon 1 Jun 2026" in shown
    assert connected.mandate_status("G1") == "active"

    cancel_at_a_terminal("G1", b"y\n")
    cancel_at_a_terminal("G2", b"n\n", "--yes")
    assert "Cancel it" not in bacs("mandates", "cancel", "G3")
    assert {connected.mandate_status(f"G{n}") for n in (1, 2, 3)} == {"cancelled"}
