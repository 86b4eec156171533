"""Bring a new simulator to the state that the released code left its own in.

The journal lists everything that changed the banks. Replaying it makes the same schedules, claims
and payments under whatever ids today's simulator gives, and `ids_in` says which is which.
"""

import re
from collections import Counter
from datetime import date
from operator import attrgetter

from bacs.providers.griffin import BankAddress


def ids_in(sim, accounts):
    """Every id that the simulator has made up, by a description that does not depend on it."""
    ids, seen = {}, Counter()

    def note(identity, *facts):
        seen[facts] += 1
        ids[" ".join(map(str, (*facts, seen[facts])))] = identity

    modulr, griffin = sim.modulr, sim.griffin
    for it in modulr.schedules:
        note(it.id, "schedule", it.external_reference, it.date)
    for it in modulr.collections:
        note(it.id, "item", it.type, it.mandate_id, it.date)
    for it in modulr.claims:
        note(it.id, "claim", it.mandate_id)
    for it in modulr.payments:
        note(it.id, "sweep", it.reference)
    for account in accounts:
        for it in modulr.transactions(account):
            facts = (account, it.type, it.posted_at.date(), it.pence)
            note(it.id, "transaction", *facts)
            if it.source_id not in ids.values():
                note(it.source_id, "source", *facts)
    for it in griffin.payments:
        note(it.id, "payment", it.direction, it.reference)
    return ids


def translate(text, old_ids, new_ids):
    """Put today's ids in place of the released simulator's."""
    new = {old: new_ids[what] for what, old in old_ids.items() if what in new_ids}
    if not new:
        return text
    longest_first = sorted(new, key=len, reverse=True)
    return re.sub("|".join(map(re.escape, longest_first)), lambda found: new[found[0]], text)


def replay(world, entry):
    """Either a request that the pipeline made, or something that happened at a bank."""
    world.at(entry["at"])
    call, arguments, options = entry["call"], entry["arguments"], entry["options"]
    owner, _, method = call.rpartition(".")
    if owner.startswith("sim."):
        attrgetter(call)(world)(*arguments, **options)
        return
    if method == "create_schedule":
        arguments[1] = date.fromisoformat(arguments[1])
    elif method == "pay":
        arguments[1] = BankAddress.model_construct(**arguments[1])
    with getattr(world, owner)() as client:
        getattr(client, method)(*arguments, **options)
