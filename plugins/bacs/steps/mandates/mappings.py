"""The `--column` and `--ignore` flags that an organisation keeps, so that they are typed once."""

import json
from dataclasses import replace
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from bacs.core.errors import BacsError
from bacs.db import Database, Transaction
from bacs.files.mandates import first_organisation
from bacs.files.reading import ReadOptions
from bacs.steps import organisations
from bacs.steps.actions import record_action


class _Kept(NamedTuple):
    columns: dict[str, str]
    ignored: list[str]


def with_kept(db: Database, path: Path, options: ReadOptions, *, remember: bool) -> ReadOptions:
    """The options, with the mapping of the organisation that they name, or else the file does."""
    if options.organisation is not None:
        with db.reading() as tx:
            kept = load(tx, options.organisation)
        return replace(options, organisation=kept.organisation, kept=kept)
    with db.reading() as tx:
        if not (remember or tx.value("mappings/any_kept")):
            return options
    named = first_organisation(path, options)
    with db.reading() as tx:
        if named and organisations.spelt_as_stored(tx, named):
            return replace(options, kept=load(tx, named))
    return options


def load(tx: Transaction, organisation: str) -> ReadOptions:
    """An organisation's mapping, which may be empty."""
    name = organisations.spelt_as_stored(tx, organisation) or organisation
    organisations.load(tx, name)
    kept = tx.row_as(_Kept, "mappings/one", organisation=name) or _Kept({}, [])
    return ReadOptions(name, kept.columns, kept.ignored)


def keep(tx: Transaction, options: ReadOptions, by: str, now: datetime) -> None:
    """Add the flags that were typed to those that `with_kept` found."""
    if not options.kept:
        raise BacsError("--remember needs --organisation, to say whose mapping this is.")
    mapping = options.over(options.kept)
    name = mapping.organisation
    columns, ignored = json.dumps(dict(mapping.columns)), json.dumps(list(mapping.ignore))
    tx.run("mappings/save", organisation=name, columns=columns, ignored=ignored)
    detail = f"Keeps the mapping {mapping.flags()}"
    record_action(tx, "mandates mapping", detail, by=by, now=now, organisation=name)


def forget(db: Database, organisation: str, by: str) -> None:
    with db.writing() as tx:
        mapping = load(tx, organisation)
        name = mapping.organisation
        if tx.run("mappings/forget", organisation=name):
            detail = f"Forgets the mapping {mapping.flags()}"
            record_action(tx, "mandates mapping", detail, by=by, now=db.now(), organisation=name)
