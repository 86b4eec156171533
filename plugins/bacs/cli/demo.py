"""`bacs demo`."""

import shlex
from contextlib import ExitStack, suppress
from datetime import UTC, datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from rich.console import Console
from rich.progress import Progress

from bacs.cli.database import announce_demo, forget_killed_demo
from bacs.cli.output import Format, show
from bacs.core import london
from bacs.core.calendar import Calendar
from bacs.core.money import say_pounds
from bacs.db import Row, connect, engine_for

if TYPE_CHECKING:
    from bacs.sandbox.demo import Demo

_RUNS_PER_LINE = 20


def demo(
    mandates: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Your own, in place of a generated book.")
    ] = None,
    home: Annotated[
        Path, typer.Option(metavar="DIR", help="Where Airflow's files and logs go.")
    ] = Path(".demo"),
    exit_: Annotated[bool, typer.Option("--exit", help="Stop after the summary.")] = False,
) -> None:
    """Replay recent weeks through the real DAGs against a simulator, then leave Airflow running."""
    from bacs.sandbox.signals import Interrupted, interruptible

    try:
        with interruptible(), ExitStack() as stack:
            running = _start(stack, mandates, home)
            _replay(running)
            _summarise(running)
            if not exit_:
                _serve(running)
    except Interrupted as interruption:
        raise typer.Exit(interruption.exit_status) from None


def _start(stack: ExitStack, file: Path | None, folder: Path) -> "Demo":
    from bacs.sandbox.book import generate_book, read_book
    from bacs.sandbox.demo import open_demo
    from bacs.sandbox.home import claim_home
    from bacs.sandbox.replay import plan_replay

    plan = plan_replay(datetime.now(UTC), Calendar.bundled())
    book = read_book(file) if file else []
    home = stack.enter_context(claim_home(folder))
    forget_killed_demo()
    generated = file is None
    if file is None:
        file = home.generated_book
        generate_book(file, plan.days[-1])
        book = read_book(file)
    _say(f"Mandates: {len(book):,}, from {file}")
    _say("Starting Postgres, the simulator, the receiver and Airflow. No real bank is involved.")
    return stack.enter_context(open_demo(home, file, book, plan, generated=generated))


def _replay(running: "Demo") -> None:
    days, runs = running.plan
    _say(
        f"Replaying {len(days)} working days, "
        f"{london.say_day(days[0])} to {london.say_day(days[-1])}, in {len(runs)} DAG runs."
    )
    console = Console(stderr=True)
    with Progress(console=console, transient=True, disable=not console.is_terminal) as progress:
        task = progress.add_task("Loading the DAGs", total=len(runs))
        for done, run in enumerate(running.replay(), 1):
            day = london.say_day(london.day_of(run.at))
            progress.update(task, completed=done, description=f"{day:<16}")
            if not console.is_terminal and done % _RUNS_PER_LINE == 0:
                _say(f"  {done} of {len(runs)}: {day}")


def _summarise(running: "Demo") -> None:
    with connect(engine_for(running.database_url)) as db, db.reading() as tx:
        collections, money = tx.rows("demo/collections"), tx.rows("demo/money")
        stories, still_open = tx.rows("demo/stories"), tx.one("demo/attention")
    print()
    if collections:
        lines = ((it.status, it.funds_status, *_count_and_value(it)) for it in collections)
        show(("status", "funds", "collections", "value"), lines, Format.TABLE)
    else:
        print(
            "Nothing was collected: no active mandate in this file fell due on the days replayed. "
            "Check its start_date, end_date and status columns."
        )
    print()
    lines_of_money = ((it.what, *_count_and_value(it)) for it in money)
    show(("along the way", "count", "value"), lines_of_money, Format.TABLE)
    if stories:
        print()
        show(("worth a look", "mandate", "payer"), stories, Format.TABLE)
    _say(f"\nOpen exceptions: {still_open.exceptions:,}. Open alerts: {still_open.alerts:,}.")
    mail = running.home.mail
    _say(f"Mail: {len(list(mail.iterdir())):,} kept in {mail}, and none sent on.")


def _count_and_value(row: Row) -> tuple[str, str]:
    return f"{row.items:,}", say_pounds(row.pence)


def _serve(running: "Demo") -> None:
    from bacs.sandbox.demo import watch
    from bacs.sandbox.signals import Interrupted

    _say("\nStarting the scheduler and the UI.")
    airflow, commands = running.airflow, running.home.commands
    with (
        running.live() as services,
        announce_demo(running.database_url, commands / "bacs"),
        suppress(Interrupted),
    ):
        _say(
            f"\nAirflow    {airflow.url}"
            f"\nLogin      admin / {airflow.passwords['admin']}"
            f"\nBacs page  {airflow.url}/bacs/"
            f"\nReceiver   {running.receiver_url}"
            f"\nDatabase   {running.database_url}"
            f"\nReader     {running.reader_url}"
            "\n\nTo use `bacs` and `airflow` on this demo, as the runbook has them, run this in "
            "another terminal:"
            f'\n\n    export PATH={shlex.quote(str(commands))}:"$PATH"'
            "\n\nPress Ctrl-C to stop."
        )
        watch(services)


def _say(text: str) -> None:
    print(text, flush=True)
