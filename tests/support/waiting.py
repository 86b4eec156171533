import time

PATIENCE_SECONDS = 300


def wait_until(condition):
    """Return the condition's first true result. It is asked less often as time goes on."""
    started = time.monotonic()
    while not (result := condition()):
        waited = time.monotonic() - started
        assert waited < PATIENCE_SECONDS, "gave up waiting"
        time.sleep(min(0.02 + waited / 5, 1))
    return result
