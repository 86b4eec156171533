"""GOV.UK's bank holiday feed."""

import json

import httpx

from bacs.core.holidays import BadFeedError, Holiday, parse_feed
from bacs.providers.http import TIMEOUT_SECONDS, needs_trust_store

# The real feed is about 25 KB.
LARGEST_FEED_BYTES = 1_000_000


def fetch_holidays(base_url: str, timeout: float = TIMEOUT_SECONDS) -> list[Holiday]:
    body = b""
    try:
        url = f"{base_url.rstrip('/')}/bank-holidays.json"
        with httpx.stream("GET", url, timeout=timeout, verify=needs_trust_store(url)) as response:
            if not response.is_success:
                raise BadFeedError(f"GOV.UK answered with status {response.status_code}.")
            for chunk in response.iter_bytes():
                body += chunk
                if len(body) > LARGEST_FEED_BYTES:
                    raise BadFeedError(f"The holiday feed is over {LARGEST_FEED_BYTES:,} bytes.")
        return parse_feed(json.loads(body))
    except httpx.HTTPError as error:
        raise BadFeedError(f"GOV.UK gave no answer ({type(error).__name__}).") from None
    except (ValueError, RecursionError):
        raise BadFeedError("The holiday feed is malformed: it is not JSON.") from None
