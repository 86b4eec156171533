"""One step in a process of its own, so that a test can kill it."""

import sys
from functools import partial

from bacs.db import connect, engine_for
from bacs.providers.griffin import Griffin
from bacs.providers.modulr import Modulr
from bacs.steps import submission
from bacs.steps.funds import mover

step, url, sandbox, key_id, secret, *griffin_keys = sys.argv[1:]
with (
    connect(engine_for(url)) as db,
    Modulr(f"{sandbox}/modulr", key_id, secret, requests_per_second=None, timeout=2) as modulr,
):
    if step == "submit":
        submission.submit(db, modulr)
    else:
        open_griffin = partial(Griffin, f"{sandbox}/griffin", *griffin_keys, timeout=2)
        mover.move_funds(db, lambda name: modulr, open_griffin)
