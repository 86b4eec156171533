import io
import socket

import pytest
from openpyxl import Workbook

from bacs.core.dags import LAST_SUBMISSION
from bacs.steps import organisations
from bacs.steps.mandates import changes
from bacs.web.page.size_limit import LARGEST_FILE, LARGEST_UPLOAD
from tests.page.visitor import contents, fields_of, text_of
from tests.support.operator import Operator
from tests.support.world import ACCOUNT

HEADER = "mandate_id,organisation,reference,payer_name,amount,start_date\n"


def upload(visitor, *rows, name="roll.csv", **fields):
    content = HEADER + "".join(f"{row}\n" for row in rows)
    return visitor.submit("/import", files={"file": (name, content.encode())}, **fields)


def test_a_file_is_previewed_then_imported_once_in_time_for_todays_cut_off(world, visitor):
    world.mandate(start_date="2026-07-01")
    world.sim.modulr.add_mandate("G2", ACCOUNT, "FLAT2")
    world.at("2026-05-28 06:00").collect()
    world.at("2026-05-28 15:25")
    before = contents(world)

    preview = upload(
        visitor,
        "G1,quay-lets,REFG1,Payer G1,1000,2026-07-01",
        "G2,quay-lets,FLAT2,<b>Ann,800,2026-06-01",
        name="../may/roll.csv",
    )

    shown = text_of(preview)
    assert "1 added, 1 changed, 0 unchanged." in shown
    assert "Wed 1 Jul 2026: £950.00 £1,000.00" in shown
    assert "&lt;b&gt;Ann" in preview.text
    assert contents(world) == before

    done, again = visitor.confirm(preview), visitor.confirm(preview)

    assert "Done roll.csv is imported. 1 added" in visitor.read(done.headers["Location"])
    assert done.headers["Location"].startswith(again.headers["Location"])
    assert world.value("SELECT count(*) FROM reporting.actions WHERE done_by = 'maria'") == 1
    assert visitor.dags.woken_by == ["maria"]
    world.submit()
    assert world.debits("G2") == [("2026-06-01", 800_00)]


def test_a_book_that_has_changed_since_the_preview_is_previewed_afresh(world, visitor):
    world.mandate()
    preview = upload(visitor, "G1,quay-lets,REFG1,Payer G1,1000,2026-06-01")
    changes.suspend(world.db, "G1", "tom")

    refused = visitor.confirm(preview)

    assert (refused.status_code, "G1, suspended" in text_of(refused)) == (409, True)
    assert world.value("SELECT amount_pence FROM mandates") == 950_00


def test_a_refused_workbook_is_read_again_with_options_and_no_second_upload(world, visitor):
    book, content = Workbook(), io.BytesIO()
    for name in ("May", "June"):
        sheet = book.create_sheet(name)
        sheet.append(["mandate_id", "reference", "payer_name", "Tariff", "start_date", "status"])
        sheet.append([f"G{name}", "FLAT2", "Ann Lee", 800, "2026-07-01", "Lovely"])
    book.save(content)

    refused = visitor.submit("/import", files={"file": ("roll.xlsx", content.getvalue())})
    assert refused.status_code == 422
    options = {"sheet": "June", "column": "amount=Tariff\r\n", "ignore": "status"}
    preview = visitor.confirm(refused, organisation="quay-lets", remember="on", **options)

    assert "amount from 'Tariff'" in text_of(preview)
    assert visitor.confirm(preview).status_code == 303
    assert world.value("SELECT mandate_id FROM mandates") == "GJune"
    assert world.value("SELECT columns FROM file_mappings") == {"amount": "Tariff"}


def test_what_an_import_leaves_waiting_is_approved_together(world, visitor):
    organisations.change(world.db, "quay-lets", approve_above_pence=500_00)
    rows = (f"G{n},quay-lets,FLAT{n},Payer {n},800,2026-07-01" for n in (1, 2))
    done = visitor.confirm(upload(visitor, *rows, name="Ann's roll.csv"))

    approve = visitor.offered(done.headers["Location"])[-1]

    assert approve[0] == "Approve the import"
    assert approve in visitor.offered("/attention")
    assert visitor.act(approve[1]).count("Approved Payer") == 2
    assert visitor.offered("/attention") == []


def test_a_bad_upload_is_explained(world, visitor):
    faulty = upload(visitor, "G1,quay-lets,FLAT1,Ann Lee,lots,2026-07-01")
    assert "confirm" not in fields_of(faulty)
    expected = [
        (faulty, "row 2, amount"),
        (visitor.submit("/import"), "Choose a file."),
        (visitor.confirm(faulty, column="amount"), "“Columns” takes FIELD=HEADING"),
        (visitor.confirm(faulty, content="not base 64"), "damaged"),
        (upload(visitor, name=".."), "plain name"),
        (upload(visitor, name="é" * 150), "plain name"),
    ]
    for response, words in expected:
        assert (response.status_code, words in text_of(response)) == (422, True), words


def test_a_file_just_over_the_limit_is_refused(visitor):
    response = visitor.submit("/import", files={"file": ("roll.csv", b"x" * (LARGEST_FILE + 1))})

    assert (response.status_code, "up to 5 MB" in text_of(response)) == (413, True)


@pytest.mark.parametrize("declared", [True, False], ids=["with a length", "in chunks"])
def test_an_oversized_upload_is_refused_before_it_has_all_been_sent(visitor, declared):
    start = b'--b\r\nContent-Disposition: form-data; name="file"; filename="a.csv"\r\n\r\n'
    body = start + b"x" * LARGEST_UPLOAD
    rest = (
        b"Content-Length: 1000000000\r\n\r\n"
        if declared
        else b"Transfer-Encoding: chunked\r\n\r\n%x\r\n%s\r\n" % (len(body), body)
    )
    with socket.create_connection(("127.0.0.1", visitor.base_url.port), timeout=30) as client:
        client.sendall(
            b"POST /import HTTP/1.1\r\nHost: page\r\nUser: maria\r\nSec-Fetch-Site: same-origin\r\n"
            b"Content-Type: multipart/form-data; boundary=b\r\n" + rest
        )
        assert client.recv(100).startswith(b"HTTP/1.1 413")


@pytest.mark.parametrize("time", ["06:01", "15:09"])
def test_a_mandate_imported_after_selection_is_sent_by_a_scheduled_run(world, time):
    operator = Operator(world).on("05-28", time)

    assert "Warning" not in operator.imports()
    world.at(f"2026-05-28 {LAST_SUBMISSION}").submit()

    assert operator.debits() == [("06-01", 950_00)]


def test_after_the_last_run_a_command_that_cannot_reach_airflow_says_what_to_trigger(world):
    operator = Operator(world).on("05-28", "15:10")
    advice = "airflow dags trigger bacs_submit_collections"

    assert advice in operator.imports()
    assert advice in operator.runs("mandates suspend G1")
    assert advice not in operator.on("05-28", "15:30").runs("mandates resume G1")
    for command in ("notices record", "organisations set --retries 1"):
        assert advice in Operator(world.at("2026-05-29 15:20")).runs(f"{command} quay-lets")
