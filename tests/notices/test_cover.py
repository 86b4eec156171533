"""No debit is sent unless its payer was told in time. Ten working days from 26 May is 9 June."""

import pytest

from bacs.core.errors import BacsError
from bacs.steps import organisations
from bacs.steps.monitor.watcher import watch
from bacs.steps.submission import changes
from bacs.steps.submission.calls import Calls
from tests.support.cli import RefusedError
from tests.support.world import LIST_SCHEDULES, ORGANISATION

JULY_ON = "£950.00 on Wednesday 1 July 2026, then monthly, on or just after the 1st of the month"


def told_in_good_time(agent):
    agent.imports()
    agent.runs("notices record quay-lets")
    return agent


def forecast(world):
    rows = world.sql("SELECT collection_date, amount_pence FROM reporting.forecast ORDER BY 1")
    return [(f"{day:%m-%d}", pence) for day, pence in rows]


def test_a_first_debit_moves_to_the_date_that_its_notice_gives_and_one_notice_serves(agent):
    said = agent.imports()
    expected = [("06-09", 950_00), ("07-01", 950_00), ("08-03", 950_00)]
    assert "2026-06-09" in said
    assert agent.plan("08-03") == expected

    assert agent.lines() == ["£950.00 on Tuesday 9 June 2026 (due on Monday 1 June 2026)", JULY_ON]
    assert agent.plan("08-03") == forecast(agent.world) == expected
    assert agent.lives_until("08-03").debits() == expected
    assert agent.mismatches() == []


def test_the_submitter_sends_nothing_unnotified_and_the_rent_waits_however_long(agent):
    agent.imports(payer_email="")
    assert agent.mails() == []
    assert agent.on("06-10").debits() == []
    agent.world.reconcile()
    watch(agent.world.db, {})
    asked = agent.world.requests("GET", LIST_SCHEDULES)
    agent.world.submit()

    assert agent.world.requests("GET", LIST_SCHEDULES) == asked
    assert agent.world.statuses() == ["scheduled"]
    assert "Amara Example (G1)" in agent.alerts("notice_unsent")[0]
    assert agent.alerts("unsent") == agent.world.exceptions() == []

    agent.imports()
    assert len(agent.mails()) == 1
    assert agent.alerts("notice_unsent") == []
    assert agent.sees_debited("07-01") == [("06-24", 950_00), ("07-01", 950_00)]


def test_an_ordinary_instalment_on_a_new_day_is_refused_too(agent):
    told_in_good_time(agent).on("06-10").runs("mandates amend G1 --from 2026-07-01 --day 2")

    assert agent.on("07-02").debits() == [("06-01", 950_00)]


def test_a_rise_is_notified_at_once_and_does_not_hold_up_the_rent_before_it(agent):
    told_in_good_time(agent).runs("mandates amend G1 --from 2026-07-01 --amount 1000")

    assert agent.lines() == ["£950.00 on Monday 1 June 2026", JULY_ON.replace("950", "1,000")]
    assert agent.lives_until("07-01").debits() == [("06-01", 950_00), ("07-01", 1000_00)]


@pytest.mark.parametrize(("day", "debited"), [("06-17", "07-01"), ("06-18", "07-02")])
def test_withdrawing_a_rise_that_was_notified_needs_notice_too(agent, day, debited):
    told_in_good_time(agent).runs("mandates amend G1 --from 2026-07-01 --amount 1000")
    agent.mails()
    agent.on(day).runs("mandates amend G1 --from 2026-07-01 --withdraw")

    assert len(agent.mails()) == 1
    assert agent.sees_debited("07-02") == [("06-01", 950_00), (debited, 950_00)]


def test_a_skip_a_suspension_and_an_earlier_end_need_no_notice(agent):
    told_in_good_time(agent).runs("mandates skip G1 --from 2026-07-01")
    agent.on("05-27").runs("mandates suspend G1")
    agent.world.submit()
    agent.runs("mandates resume G1")
    agent.imports(end_date="2026-09-30")

    assert agent.mails() == []
    assert agent.sees_debited("06-01") == [("06-01", 950_00)]


def test_amending_what_modulr_holds_calls_it_back_until_the_notice_has_run(agent):
    said = told_in_good_time(agent).on("05-27").runs("collections amend 1 --amount 590")

    assert "moves from Mon 1 Jun 2026 to Wed 10 Jun 2026" in said
    assert agent.lines()[0].startswith("£590.00 on Wednesday 10 June")
    assert agent.sees_debited("06-10") == [("06-10", 590_00)]


def test_a_one_off_and_a_release_each_need_notice(agent):
    told_in_good_time(agent).world.at("2026-06-05 06:00").collect()
    assert agent.world.statuses() == ["missed"]
    agent.runs("collections release 1 --date 2026-06-10")
    one_off = "collections add G1 --amount 50 --date 2026-06-12 --reference keys"
    agent.runs(one_off)
    assert agent.on("06-09").debits() == []

    assert agent.lines()[:2] == [
        "£950.00 on Tuesday 23 June 2026 (due on Monday 1 June 2026)",
        "£50.00 on Tuesday 23 June 2026 (a single payment)",
    ]
    assert "Nothing was added" in agent.runs(one_off)
    assert agent.lives_until("06-23").debits() == [("06-23", 50_00), ("06-23", 950_00)]


def test_weekly_rents_that_must_move_take_a_day_each(agent):
    agent.imports(amount="220", frequency="weekly")
    agent.mails()

    assert [day for day, _ in agent.lives_until("06-16").debits()] == ["06-09", "06-10", "06-15"]


def test_a_typo_is_not_mailed_until_it_is_approved(agent):
    told_in_good_time(agent).runs("mandates amend G1 --from 2026-07-01 --amount 95000")
    assert agent.mails() == []

    agent.runs("mandates approve G1")
    assert agent.lines()[1].startswith("£95,000.00 on Wednesday 1 July")


def test_a_new_holiday_that_shortens_the_notice_brings_another(agent):
    agent.imports()
    agent.mails()
    agent.runs("holidays add 2026-06-02 --title Occasion")

    assert agent.lines()[0].startswith("£950.00 on Wednesday 10 June")


def test_a_debit_that_loses_its_notice_while_it_waits_its_turn_is_not_sent(agent, monkeypatch):
    agent.imports()
    agent.mails()
    agent.on("06-03")
    send_all = Calls.send_all

    def after_a_new_holiday(*arguments):
        monkeypatch.setattr(Calls, "send_all", send_all)
        agent.runs("holidays add 2026-06-02 --title Occasion")
        return send_all(*arguments)

    monkeypatch.setattr(changes, "FRESH_SECONDS", 0)
    monkeypatch.setattr(Calls, "send_all", after_a_new_holiday)

    assert agent.on("06-04").debits() == []
    assert agent.lines()[0].startswith("£950.00 on Thursday 18 June")
    assert agent.sees_debited("06-18") == [("06-18", 950_00)]


def test_no_debit_is_moved_onto_the_date_of_one_that_waits_for_approval(agent):
    agent.runs("organisations set quay-lets --notice-days 9")
    agent.imports(amount="220", frequency="weekly")
    agent.runs("mandates amend G1 --from 2026-06-08 --amount 22000")
    assert agent.lines() == ["£220.00 on Tuesday 9 June 2026 (due on Monday 1 June 2026)"]

    agent.runs("mandates amend G1 --from 2026-06-08 --withdraw")
    agent.mails()
    assert [day for day, _ in agent.sees_debited("06-15")] == ["06-08", "06-09", "06-15"]
    assert agent.mismatches() == []


def test_an_undated_change_says_that_it_leaves_overdue_rent_alone(agent):
    agent.imports(payer_email="")
    said = agent.on("06-10").imports(amount="590")

    assert "£950.00 stands" in said
    agent.obeys(said)
    assert agent.lines()[0].startswith("£590.00 on Wednesday 24 June")


def test_a_rise_for_a_whole_book_needs_notice_like_any_other(agent):
    told_in_good_time(agent).on("06-22")
    agent.imports(amount="1100", effective_from="2026-07-01", flags="--show 0")

    assert agent.on("06-29").debits() == [("06-01", 950_00)]
    assert agent.lines()[0].startswith("£1,100.00 on Monday 13 July")


def test_a_notice_that_comes_back_is_no_notice_and_goes_again_to_a_new_address(agent):
    told_in_good_time(agent).runs("mandates amend G1 --from 2026-07-01 --amount 1000")
    agent.mails()
    assert "Warning" not in agent.on("05-27").runs("notices returned 2")
    assert "Nothing changed" in agent.runs("notices returned 2")
    with pytest.raises(RefusedError, match="not an advance notice that was mailed"):
        agent.runs("notices returned 1")

    assert agent.mails() == []
    assert "came back" in agent.alerts("notice_unsent")[0]
    assert agent.on("06-26").debits() == [("06-01", 950_00)]

    agent.imports(payer_email="new@example.test")
    assert [it.recipients for it in agent.mails()] == [["new@example.test"]]
    assert agent.on("07-07").debits() == [("06-01", 950_00), ("07-10", 1000_00)]
    assert "already holds £1,000.00 for Fri 10 Jul" in agent.runs("notices returned 3")


def test_a_moved_debit_whose_mandate_is_still_pending_is_not_blamed_on_the_submitter(agent):
    agent.world.mandate(status="pending", payer_email="ann@example.test")
    assert agent.lines()[0].startswith("£950.00 on Tuesday 9 June")
    watch(agent.on("06-05").world.db, {})

    (alert,) = agent.alerts("mandate_pending")
    assert "£950.00 to collect from Payer G1 (G1) on Tue 9 Jun" in alert
    assert agent.alerts("unsent") == []


def test_turning_notices_on_says_how_to_keep_next_weeks_rent(agent):
    organisations.change(agent.world.db, ORGANISATION, notices="agent", contact=None)
    agent.imports(payer_email="")
    with pytest.raises(RefusedError, match="needs --collector-name and --contact"):
        agent.runs("organisations set quay-lets --notices email")

    said = agent.runs("organisations set quay-lets --notices email --contact '0117 496 0000'")
    assert "1 mandate" in agent.obeys(said)
    assert "nothing was recorded" in agent.obeys(said)
    assert agent.lives_until("06-01").debits() == [("06-01", 950_00)]


def test_a_restore_repeats_a_notice_and_never_a_debit(agent):
    agent.imports(start_date="2026-06-10")
    backup = agent.world.back_up()
    agent.mails()
    assert agent.on("06-05").debits() == [("06-10", 950_00)]

    agent.world.restore(backup)
    assert agent.lines()[0].startswith("£950.00 on Friday 19 June")
    agent.world.submit()
    assert agent.lives_until("06-19").debits() == [("06-19", 950_00)]


def test_after_a_restore_what_modulr_holds_is_found_though_its_notice_is_lost(agent):
    agent.imports(start_date="2026-06-10")
    backup = agent.world.back_up()
    agent.mails()
    agent.on("06-05").world.restore(backup)

    agent.world.collect()
    assert agent.lines()[0] == "£950.00 on Wednesday 10 June 2026"
    assert agent.lives_until("06-19").debits() == [("06-10", 950_00)]


def test_a_debit_that_a_lost_notice_moved_keeps_its_days(agent):
    agent.imports()
    backup = agent.world.back_up()
    agent.mails()
    planned = agent.on("06-04").plan("08-31")
    agent.world.restore(backup)

    agent.world.reconcile()

    assert planned[0] == ("06-09", 950_00)
    assert (agent.plan("08-31"), agent.mismatches()) == (planned, [])


@pytest.mark.parametrize(("amount", "status"), [(950, "missed"), (590, "scheduled")])
def test_amended_rent_that_is_overdue_is_missed_unless_a_notice_moves_it(agent, amount, status):
    agent.imports()
    agent.runs("notices record quay-lets")
    agent.world.at("2026-06-04 10:00")

    said = agent.runs(f"collections amend G1-2026-06-01-1M --amount {amount}")

    agent.world.collect()
    assert ("will be missed" in said, agent.world.statuses()) == (status == "missed", [status])


def test_while_mail_is_down_the_rent_waits_and_the_task_fails(agent):
    ids = agent.world.mandates(7, payer_email="ann@example.test")
    agent.mailbox.is_down = True
    with pytest.raises(BacsError, match=r"7 could not be sent.*answered 421"):
        agent.mails()

    (alert,) = agent.alerts("notice_unsent")
    assert "7 payers, so £6,650.00" in alert
    agent.on("05-28").mailbox.is_down = False
    assert len(agent.mails()) == 7
    assert {tuple(agent.on("06-11").debits(it)) for it in ids} == {(("06-11", 950_00),)}
