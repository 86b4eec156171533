"""An organisation's own templates and Guarantee: written out to be edited, and read back in.

They are kept in the database, so that every worker has them.
"""

from pathlib import Path

from bacs.core.errors import BacsError
from bacs.db import Database, records
from bacs.steps import organisations
from bacs.steps.actions import record_action
from bacs.steps.notices.drafting import load_payers
from bacs.steps.notices.wording import (
    GUARANTEE,
    LONGEST,
    Payment,
    Unpaid,
    Wording,
    Words,
    own_templates,
    payments_in,
    standard_templates,
)
from bacs.steps.plans.loading import load_agreement

_PAYMENTS = (
    Payment("£950.00", "Tuesday 9 June 2026", "Monday 1 June 2026"),
    Payment("£62.47", "Friday 12 June 2026", None, is_one_off=True),
    Payment("£975.00", "Wednesday 1 July 2026", None, "monthly", "Monday 31 August 2026"),
    Payment("£220.00", "Tuesday 1 September 2026", None, "weekly"),
)
_UNPAID = Unpaid("£950.00", "Monday 1 June 2026", "Refer to payer", "Friday 12 June 2026")


def export_templates(db: Database, organisation: str, folder: Path) -> list[str]:
    """Returns the names of the files. None that exists is written over."""
    with db.reading() as tx:
        organisations.load(tx, organisation)
        files = standard_templates() | {GUARANTEE: ""} | own_templates(tx, organisation)
    if there := [name for name in files if (folder / name).exists()]:
        raise BacsError(f"{folder / there[0]} is already there. Give a new or empty folder.")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for name, body in files.items():
            (folder / name).write_text(body, encoding="utf-8")
    except OSError as error:
        raise BacsError(f"Cannot write to {folder}: {error.strerror}.") from None
    return list(files)


def load_templates(db: Database, organisation: str, folder: Path, by: str) -> list[str]:
    """Make these all its own, once each has been tried. Returns those that are not standard."""
    standard = standard_templates() | {GUARANTEE: ""}
    own = {name: body for name, body in _read(folder, standard).items() if body != standard[name]}
    with db.reading() as tx:
        wording = Wording(organisations.load(tx, organisation), own)
    for is_first in (True, False):
        wording.advance("Amara Example", "FLAT1", _PAYMENTS, is_first=is_first)
    for payment in (_UNPAID, _UNPAID._replace(retry_date=None)):
        wording.unpaid("Amara Example", "FLAT1", payment)
    with db.writing() as tx:
        tx.run("notices/forget_templates", organisation=organisation)
        rows = records({"name": name, "body": body} for name, body in own.items())
        tx.run("notices/store_templates", organisation=organisation, templates=rows)
        detail = ", ".join(own) or "the standard templates"
        record_action(
            tx, "notices load-templates", detail, by=by, now=db.now(), organisation=organisation
        )
    return list(own)


def preview(db: Database, mandate_id: str) -> Words | None:
    """The notice that this payer would be sent now. None if they need none."""
    now = db.now()
    with db.reading() as tx:
        mandate = load_agreement(tx, mandate_id, now).mandate
        organisation = organisations.load(tx, mandate.organisation)
        wording = Wording(organisation, own_templates(tx, mandate.organisation))
        (payer,) = load_payers(tx, [mandate_id], organisation.notice_days, now)
    if not (draft := payer.draft()):
        return None
    payments, is_first = payments_in(draft), not payer.told.notices
    return wording.advance(mandate.payer_name, mandate.reference, payments, is_first=is_first)


def _read(folder: Path, known: dict[str, str]) -> dict[str, str]:
    found = {}
    try:
        for path in sorted(it for it in folder.iterdir() if not it.name.startswith(".")):
            if path.name not in known:
                raise BacsError(f"{path} is not one of {', '.join(known)}.")
            with path.open(encoding="utf-8-sig") as file:
                found[path.name] = body = file.read(LONGEST + 1)
            if len(body) > LONGEST or "\0" in body:
                raise BacsError(f"{path} must be text of up to {LONGEST:,} characters.")
    except UnicodeDecodeError:
        raise BacsError(f"{path} must be saved as UTF-8.") from None
    except OSError as error:
        raise BacsError(f"Cannot read {error.filename}: {error.strerror}.") from None
    return found
