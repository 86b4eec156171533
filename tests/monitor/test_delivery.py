from concurrent.futures import ThreadPoolExecutor

import pytest

from bacs.core.errors import BacsError
from bacs.db import connect, engine_for
from bacs.steps.attention import Alert, raise_alerts
from bacs.steps.monitor import tasks
from bacs.steps.monitor.delivery import deliver
from bacs.steps.monitor.watcher import watch


class Inbox:
    def __init__(self):
        self.messages = []
        self.down = False

    def __call__(self, alerts):
        if self.down:
            raise OSError("https://hooks.example/SECRET refused")
        self.messages.append([alert.message for alert in alerts])


def raise_some(world, *messages):
    with world.db.writing() as tx:
        raise_alerts(tx, [Alert("transfer_failed", m, m) for m in messages], world.db.now())


def test_a_channel_that_was_down_catches_up_and_no_other_hears_twice(world):
    mail, slack = Inbox(), Inbox()
    channels = {"slack": slack, "mail": mail}
    raise_some(world, "a", "b")

    slack.down = True
    with pytest.raises(BacsError, match="through slack") as failure:
        deliver(world.db, channels)
    assert "SECRET" not in str(failure.value)
    assert [alert.delivered_at for alert in world.alerts()] == [None, None]

    slack.down = False
    assert [deliver(world.db, channels), deliver(world.db, channels)] == [2, 0]
    assert mail.messages == slack.messages == [["a", "b"]]
    assert {alert.delivered_at for alert in world.alerts()} == {world.db.now()}


def test_runs_at_the_same_time_deliver_each_alert_once(world):
    mail, messages = Inbox(), [f"{number:02}" for number in range(60)]
    raise_some(world, *messages)

    def run(_):
        with connect(world.engine) as db:
            return deliver(db, {"mail": mail})

    with ThreadPoolExecutor(4) as pool:
        assert sum(pool.map(run, range(4))) == 60
    assert mail.messages == [messages[:25], messages[25:50], messages[50:]]


def test_what_is_already_dealt_with_is_not_sent(world):
    mail = Inbox()
    raise_some(world, "acknowledged", "resolved", "open")
    world.sql("UPDATE alerts SET acknowledged_at = now() WHERE message = 'acknowledged'")
    world.sql("UPDATE alerts SET resolved_at = now() WHERE message = 'resolved'")

    deliver(world.db, {"mail": mail})

    assert mail.messages == [["open"]]


def test_news_reaches_people_who_read_their_mail_and_never_acknowledge(world):
    mail = Inbox()
    world.refresh_holidays()
    for _ in range(2):
        world.land({})
        world.apply_landed()
        watch(world.db, {"mail": mail})
        summary = watch(world.db, {"mail": mail})

    assert [text[:19] for (text,) in mail.messages] == [
        "1 invalid exception",
        "2 invalid exception",
    ]
    assert str(summary) == "1 alert waiting for a person; 0 delivered"


def test_a_failing_task_is_one_alert_until_it_succeeds(world):
    mail = Inbox()

    def fail():
        alert = tasks.failure("dag.task", "Modulr is down.")
        tasks.report_failure(lambda: connect(world.engine), alert, lambda: {"mail": mail})

    fail()
    fail()
    tasks.report_success(world.db, "dag.other")
    assert len(mail.messages) == len(world.alerts()) == 1

    tasks.report_success(world.db, "dag.task")
    assert world.alerts() == []
    fail()
    assert len(mail.messages) == 2


def test_a_failure_is_delivered_while_the_database_is_down(postgres):
    mail, url = Inbox(), postgres.create_database("gone")
    postgres.drop_database("gone")

    alert = tasks.failure("dag.task", "It cannot connect")
    tasks.report_failure(lambda: connect(engine_for(url)), alert, lambda: {"mail": mail})

    ((message,),) = mail.messages
    assert message.startswith("The task dag.task failed. It cannot connect. ")
