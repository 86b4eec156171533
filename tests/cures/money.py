"""The cures of exceptions about webhooks, collections and the books, and of transfer states."""

from contextlib import suppress
from datetime import date, timedelta
from functools import partial
from unittest import mock

from bacs import BacsError
from bacs.steps.mandates import changes
from tests.cures.cure import ByItself, Command, alert, exception, transfer_state
from tests.support.books import forward_at_once, item_of
from tests.support.cli import run_bacs
from tests.support.webhooks import claim, credit_notice, outcome
from tests.support.world import ACCOUNT, HOLDING

RENT = ["Payer G1", "£950.00"]
discard = partial(Command, "bacs exceptions discard")
close = partial(Command, "bacs exceptions close", fill={"REASON": "Dealt with"})
BANK_REFERENCE = {"REFERENCE": "T1"}


def sent(world):
    """Modulr holds G1's £950 for Mon 1 June."""
    world.mandate()
    world.at("2026-05-27 06:00").collect()
    return world


def paid(world):
    """Its API has confirmed that debit, which can now be swept."""
    world.at("2026-06-04 09:00").reconcile()
    return world


def after_webhook(world, *payloads):
    world.land(*payloads)
    world.apply_landed()


def run_funds(world, *hours):
    def run():
        for hour in hours:
            world.at(f"{world.today} {hour}:00").reconcile()
            world.move_funds()

    return run


# Webhooks that are wrong


@exception("invalid")
def a_webhook_makes_no_sense(world):
    after_webhook(paid(sent(world)), outcome(world, Amount="lots"))
    return discard(says=["amount", "Payer G1"])


@exception("invalid")
def a_webhook_has_an_unknown_status(world):
    after_webhook(paid(sent(world)), outcome(world, "PAID"))
    return discard(says=RENT)


@exception("unprocessable")
def a_webhook_is_dated_beyond_the_calendar(world):
    after_webhook(world, credit_notice("n1", DateTime="2099-01-01"))
    return discard(says=["tries it again", "£412.60"])


def _wrong(kind, says=RENT, **fields):
    @exception(kind)
    def a_webhook_is_wrong(world):
        after_webhook(paid(sent(world)), outcome(world, **fields))
        return discard(says=says)


_wrong("unmatched", CollectionScheduleId="Q-stranger")
_wrong("wrong_amount", [*RENT, "£951.00"], Amount="951.00")
_wrong("wrong_currency", ["Payer G1", "950.00 in EUR"], Currency="EUR")
_wrong("wrong_account", AccountId="A999")
_wrong("wrong_mandate", MandateId="G9")
_wrong("wrong_date", CollectionDate="2026-12-01")


@exception("wrong_date")
def a_webhook_comes_before_its_date(world):
    after_webhook(sent(world), outcome(world))
    return discard(says=RENT)


@exception("contradiction")
def webhooks_call_a_claim_cancelled_and_settled(world):
    item = item_of(paid(sent(world)))
    after_webhook(world, claim("CANCELLED", [item]), claim("SETTLED", [item]))
    return discard(says=RENT)


@exception("unconfirmed")
def the_api_never_confirms_a_return(world):
    after_webhook(paid(sent(world)), outcome(world, "FAILED"))
    world.at("2026-06-08 12:00").reconcile()
    return discard(says=RENT)


@exception("unconfirmed")
def the_api_is_slow_to_list_a_claim(world):
    claim_id = world.sim.modulr.raise_claim([item_of(paid(sent(world)))])
    after_webhook(world, claim("SETTLED", [item_of(world)], IndemnityClaimId=claim_id))
    world.at("2026-06-08 12:00").reconcile()
    return ByItself(
        lambda: world.sim.modulr.settle_claim(claim_id), says=RENT, then=world.reconcile
    )


# What Modulr's API reports


@exception("wrong_amount")
def modulr_debited_another_amount(world):
    sent(world).sim.modulr.collections_of("G1")[0].pence = 951_00
    paid(world)
    return Command("bacs exceptions accept", says=[*RENT, "£951.00"], then=world.reconcile)


@exception("unmatched", "daily_difference")
def another_system_debited_the_payer(world):
    sent(world).sim.modulr.add_foreign_schedule("G1", date(2026, 6, 1), 950_00)
    paid(world)
    refund = partial(world.sim.modulr.pay_by_hand, ACCOUNT, 950_00, "REFUND G1")
    return close(says=["£950.00"], first=refund)


@exception("unmatched")
def a_claim_names_no_collection(world):
    paid(sent(world)).sim.modulr.raise_unmatched_claim("G1", 400_00)
    world.reconcile()
    return close(says=["Payer G1", "£400.00"])


@exception("unmatched")
def a_mandate_has_not_been_imported(world):
    world.sim.modulr.add_mandate("G1", ACCOUNT, status="SUBMITTED")
    world.sim.modulr.set_mandate_status("G1", "ACTIVE")
    world.reconcile()

    def import_it():
        with mock.patch.object(world.sim.modulr, "add_mandate"):
            world.mandate()

    return ByItself(import_it, says=["G1"], then=world.reconcile)


@exception("wrong_account")
def a_mandate_was_imported_under_the_wrong_organisation(world):
    world.add_organisation("abbey", "A200")
    world.sim.modulr.add_mandate("G1", "A200", status="SUBMITTED")
    with mock.patch.object(world.sim.modulr, "add_mandate"):
        world.mandate()
    world.sim.modulr.set_mandate_status("G1", "ACTIVE")
    world.reconcile()
    return Command("bacs mandates move", says=[*RENT, "abbey"], then=world.reconcile)


@exception("wrong_account")
def rent_was_collected_into_another_organisations_account(world):
    world.add_organisation("abbey", "A200")
    world.sim.modulr.add_mandate("G1", "A200")
    with mock.patch.object(world.sim.modulr, "add_mandate"):
        paid(sent(world))
    return Command("bacs mandates move", says=[*RENT, "abbey"], then=world.reconcile)


@exception("mandate_advice")
def the_payers_bank_asks_for_another_amount(world):
    world.mandate()
    world.sim.modulr.advise("G1", "E", pence=900_00)
    world.reconcile()
    return close(says=[*RENT, "£900.00"])


# Collections


@exception("second_debit")
def modulr_took_one_instalment_twice(world):
    key = sent(world).sim.modulr.schedules[0].external_reference
    with world.modulr() as modulr:
        modulr.create_schedule("G1", date(2026, 6, 1), 950_00, key=key, nonce="another")
    paid(world)
    refund = partial(world.sim.modulr.pay_by_hand, ACCOUNT, 950_00, "REFUND G1")
    return close(says=RENT, first=refund)


@exception("too_late_to_cancel")
def an_item_outlived_its_cancellation(world):
    world.sim.modulr.cancels_items_with_schedule = world.sim.modulr.lists_pending_items = False
    changes.suspend(sent(world).db, "G1", "ops")
    world.submit()
    paid(world)
    refund = partial(world.sim.modulr.pay_by_hand, ACCOUNT, 950_00, "REFUND G1")
    return Command("bacs funds refund", says=RENT, first=refund, fill=BANK_REFERENCE)


@exception("too_late_to_cancel")
def a_mandate_was_suspended_after_the_cut_off(world):
    changes.suspend(sent(world).at("2026-05-28 15:30").db, "G1", "ops")
    world.submit()

    def refund():
        paid(world).sim.modulr.pay_by_hand(ACCOUNT, 950_00, "REFUND G1")

    return Command("bacs funds refund", says=RENT, first=refund, fill=BANK_REFERENCE)


@exception("too_late_to_cancel")
def a_debit_that_could_not_be_cancelled_bounces(world):
    changes.suspend(sent(world).at("2026-05-28 15:30").db, "G1", "ops")
    world.submit()
    return ByItself(lambda: world.sim.modulr.bounce("G1"), says=RENT, then=lambda: paid(world))


def cancelled_by_someone_else(world):
    with sent(world).modulr() as modulr:
        modulr.cancel_schedule(world.sim.modulr.schedules[0].id)
    world.reconcile()
    return RENT


@exception("cancelled_at_modulr")
def rent_that_someone_else_cancelled_is_still_owed(world):
    def debited():
        world.run_until("2026-06-17")
        assert world.debits() == [("2026-06-12", 950_00)]

    says, fill = cancelled_by_someone_else(world), {"DATE": "2026-06-12"}
    return Command("bacs collections release", says=says, fill=fill, then=debited)


@exception("cancelled_at_modulr")
def rent_that_someone_else_cancelled_is_waived(world):
    return Command("bacs mandates skip", says=cancelled_by_someone_else(world))


@exception("schedule_differs")
def a_restore_lost_a_debit_whose_terms_have_since_changed(world):
    world.mandate()
    backup = world.back_up()
    world.at("2026-05-27 06:00").collect()
    world.restore(backup)
    world.mandate(amount="1000")
    world.at("2026-05-29 06:00").collect()
    paid(world)
    return close(says=[*RENT, "£1,000.00"])


@exception("no_outcome")
def modulr_cannot_be_asked_for_the_outcome(world):
    world.sim.webhooks.drop_rate = 1
    sent(world).sim.faults.inject("404", "GET", "/collections$", times=None)
    with suppress(BacsError):
        world.at("2026-06-05 12:00").reconcile()
    return ByItself(world.sim.faults.clear, says=RENT, then=world.reconcile)


@exception("no_outcome")
def it_never_went_to_bacs(world):
    sent(world).sim.modulr.collections_of("G1")[0].cancelled = True
    with mock.patch("bacs.providers.modulr.Modulr.collections", return_value=[]):
        world.at("2026-06-05 12:00").reconcile()
    return Command("bacs exceptions not-presented", says=RENT)


# The books


@exception("modulr_balance")
def modulr_charged_a_fee(world):
    paid(sent(world)).sim.modulr.charge_fee(ACCOUNT, 1_00)
    world.reconcile()
    return Command("bacs funds adjust", says=["£1.00"], fill=BANK_REFERENCE, then=world.reconcile)


@exception("modulr_balance")
def rent_was_paid_out_by_hand(world):
    paid(sent(world)).sim.modulr.pay_by_hand(ACCOUNT, 950_00, "JUNE RENT")
    world.reconcile()
    return Command(
        "bacs funds paid-by-hand", says=["£950.00"], fill=BANK_REFERENCE, then=world.reconcile
    )


@exception("griffin_balance")
def griffin_paid_interest(world):
    world.bank_at_griffin()
    world.sim.griffin.account(HOLDING).balance += 12
    world.move_funds()
    return Command("bacs funds adjust", says=["£0.12"], fill=BANK_REFERENCE, then=world.move_funds)


@exception("griffin_balance")
def the_agent_sent_a_forward_back(world):
    run_funds(ready(world), 10, 11)()
    world.sim.griffin.account(HOLDING).balance += 950_00
    world.move_funds()
    fill = {"TRANSFER": world.value("SELECT reference FROM transfers WHERE kind = 'forward'")}
    return Command(
        "bacs funds mark-returned", says=["£950.00"], fill=fill, then=run_funds(world, 12)
    )


@exception("modulr_balance")
def a_top_up_was_paid_and_not_recorded(world):
    modulr = paid(sent(world)).sim.modulr
    modulr.settle_claim(modulr.raise_claim([item_of(world)]))
    modulr.pay_by_hand(ACCOUNT, 950_00, "COLLATERAL")
    world.reconcile()
    return Command("bacs funds top-up", says=["£950.00"], fill=BANK_REFERENCE, then=world.reconcile)


@alert("sweep_short")
def a_fee_came_out_of_the_rent(world):
    forward_at_once(world)
    paid(sent(world)).sim.modulr.charge_fee(ACCOUNT, 1_00)
    options = ("--account", "modulr", "--amount", -1, "--reference", "Fee")
    run_bacs(world, "funds", "adjust", "quay-lets", *options)
    world.move_funds()
    return Command(
        "bacs funds adjust",
        says=["Payer G1", "£1.00"],
        first=partial(world.sim.modulr.receive, ACCOUNT, 1_00, "THE COLLECTOR", "FEES"),
        fill=BANK_REFERENCE,
        then=run_funds(world, 10, 11),
    )


@alert("shortfall")
def the_agent_pays_back_a_claim_on_forwarded_rent(world):
    run_funds(ready(world), 10, 11)()
    world.sim.modulr.raise_claim([item_of(world)])
    world.reconcile()

    def pay_in():
        world.sim.griffin.account(HOLDING).balance += 950_00

    return Command("bacs funds from-agent", says=RENT, first=pay_in, fill=BANK_REFERENCE)


@alert("forward_short")
def a_fee_came_out_of_the_reserve(world):
    world.bank_at_griffin()
    run_funds(paid(sent(world)), 10, 11)()
    world.sim.griffin.pay_by_hand(HOLDING, 25_00, "FEE")
    options = ("--account", "holding", "--amount", -25, "--reference", "Fee")
    run_bacs(world, "funds", "adjust", "quay-lets", *options)

    def pay_in():
        world.sim.griffin.account(HOLDING).balance += 25_00

    return Command("bacs funds adjust", says=["£25.00"], first=pay_in, fill=BANK_REFERENCE)


@alert("agent_in_credit")
def the_agent_paid_in_more_than_is_needed(world):
    run_funds(ready(world), 10, 11)()
    world.sim.griffin.account(HOLDING).balance += 300_00
    run_bacs(world, "funds", "from-agent", "quay-lets", "--amount", 300, "--reference", "In")
    pay_back = partial(world.sim.griffin.pay_by_hand, HOLDING, 300_00, "BACK")
    return Command("bacs funds from-agent", says=["£300.00"], first=pay_back, fill=BANK_REFERENCE)


# Transfers


def ready(world):
    forward_at_once(world)
    return paid(sent(world))


def stuck(world):
    """A working day has passed."""
    world.at("2026-06-05 10:00").reconcile()
    with suppress(BacsError):
        world.move_funds()


@transfer_state("planned")
def modulr_takes_no_payments(world):
    ready(world).sim.faults.inject("500", "POST", "/modulr/payments", times=None)
    with suppress(BacsError):
        world.move_funds()
    stuck(world)
    return ByItself(
        world.sim.faults.clear,
        says=["£950.00"],
        told_by="transfer_stuck",
        then=run_funds(world, 11, 12),
    )


@transfer_state("sent")
def griffin_is_slow_to_deliver(world):
    ready(world).sim.griffin.next_submissions("slow")
    run_funds(world, 10, 11)()
    return ByItself(run_funds(world, 14))


@transfer_state("sent")
def modulr_will_never_release_a_sweep(world):
    ready(world).sim.modulr.next_payments("extconn")
    with mock.patch("bacs.sandbox.simulator.modulr.payments.OUTAGE", timedelta(days=365)):
        world.move_funds()
        stuck(world)
    # The simulator holds a waiting payment's money back. Modulr's support has let it go.
    world.sim.modulr._accounts[ACCOUNT].pending = 0
    return Command(
        "bacs funds mark-failed",
        says=RENT,
        told_by="transfer_stuck",
        then=run_funds(world, 11, 12),
    )


@transfer_state("paid")
def a_sweep_came_back_with_nothing_to_name_it(world):
    world.sim.modulr.returns_quote_reference = False
    ready(world).sim.modulr.next_payments("returned_as_credit")
    world.move_funds()
    world.at("2026-06-04 09:05").move_funds()
    stuck(world)
    return Command(
        "bacs funds mark-returned",
        says=["£950.00"],
        told_by="transfer_stuck",
        then=run_funds(world, 11, 12),
    )


@transfer_state("paid")
def griffin_shows_a_sweep_under_another_reference(world):
    receive = world.sim.griffin.receive
    with mock.patch.object(world.sim.griffin, "receive", lambda to, p, _: receive(to, p, "RENT")):
        ready(world).move_funds()
        world.at("2026-06-04 09:05").move_funds()
    stuck(world)
    return Command(
        "bacs funds mark-arrived",
        says=["£950.00"],
        told_by="transfer_stuck",
        then=run_funds(world, 11),
    )


@transfer_state("arrived")
def nothing_goes_wrong(world):
    run_funds(ready(world), 10, 11)()
    return ByItself(world.move_funds)


def _given_up(state):
    @transfer_state(state)
    def a_sweep_does_not_get_there(world):
        ready(world).sim.modulr.next_payments(state)
        run_funds(world, 10, 12)()
        return Command(
            "bacs alerts acknowledge",
            says=RENT,
            told_by="transfer_failed",
            then=run_funds(world, 13),
        )


_given_up("failed")
_given_up("returned")


@transfer_state("unrecorded")
def a_restore_lost_a_sweep(world):
    backup = ready(world).back_up()
    run_funds(world, 10, 11)()
    world.restore(backup)
    with suppress(BacsError):
        world.move_funds()
    return Command(
        "bacs funds adopt",
        says=["£950.00"],
        told_by="funds_stopped",
        first=world.reconcile,
        then=run_funds(world, 12),
    )
