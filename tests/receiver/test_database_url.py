import httpx

from bacs.db import engine_for
from bacs.web.receiver import create_app
from tests.support import webhooks
from tests.support.world import WEBHOOK_KEY, serving


def test_a_libpq_option_with_a_space_in_it_reaches_postgres(database_url):
    url = engine_for(f"{database_url}?options=-c%20work_mem%3D7MB").url
    with serving(create_app(url, {WEBHOOK_KEY[0]: [WEBHOOK_KEY[1]]})) as address:
        headers = webhooks.signed_headers(*WEBHOOK_KEY)
        answer = httpx.post(f"{address}/webhooks/modulr", json={}, headers=headers)

    assert answer.status_code == 200
