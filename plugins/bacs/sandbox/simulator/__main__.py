"""Run the simulator as its own process, taking every mandate and account to exist.

Credentials come from the environment, each as id:secret,id:secret.

  SANDBOX_MODULR_KEYS         required
  SANDBOX_WEBHOOK_SECRET      required with --webhook-url; the first pair signs
  SANDBOX_GRIFFIN_KEYS        optional; the secret is the API key
  SANDBOX_GRIFFIN_PUBLIC_KEY  the Ed25519 key, as PEM, that those ids sign with
"""

import argparse
import os
import signal
import sys
from datetime import UTC, datetime

from bacs.sandbox.simulator import Modulr, Simulator

STOP_SIGNALS = {signal.SIGINT, signal.SIGTERM}


def main() -> None:
    options = _parse_options()
    # Blocked before any thread starts, so that only `sigwait` sees them.
    signal.pthread_sigmask(signal.SIG_BLOCK, STOP_SIGNALS)
    try:
        with _build(options).serve(options.port, options.host) as simulator:
            print(f"Simulating Modulr, Griffin and GOV.UK at {simulator.url}", flush=True)
            signal.sigwait(STOP_SIGNALS)
    except (OSError, ValueError) as error:
        sys.exit(f"simulator: {error}")


def _parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="python -m bacs.sandbox.simulator",
        description=__doc__,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("--port", type=int, required=True, help="0 picks a free one")
    add("--host", default="127.0.0.1", help="default: %(default)s")
    add("--latency", type=float, default=0.0, help="seconds that Modulr takes over a request")
    add("--requests-per-second", type=float, help="Modulr's limit for each key; default: none")
    add("--now", type=datetime.fromisoformat, help="stop the clock at this ISO instant")
    add("--webhook-url", help="where Modulr posts its webhooks")
    add("--account", default=Modulr.open_book_account, help="the account of every mandate")
    return parser.parse_args()


def _build(options: argparse.Namespace) -> Simulator:
    simulator = Simulator(options.now or datetime.now(UTC))
    modulr, griffin = simulator.modulr, simulator.griffin
    modulr.open_book = griffin.open_book = True
    modulr.open_book_account = options.account
    modulr.latency = options.latency
    modulr.requests_per_second = options.requests_per_second
    for key_id, secret in _credentials("SANDBOX_MODULR_KEYS"):
        modulr.add_key(key_id, secret)
    if os.environ.get("SANDBOX_GRIFFIN_KEYS"):
        for key_id, api_key in _credentials("SANDBOX_GRIFFIN_KEYS"):
            griffin.add_key(api_key, key_id, os.environ.get("SANDBOX_GRIFFIN_PUBLIC_KEY", ""))
    if options.webhook_url:
        key_id, secret = _credentials("SANDBOX_WEBHOOK_SECRET")[0]
        simulator.webhooks.subscribe(options.webhook_url, key_id, secret)
    if options.now is None:
        simulator.follow_real_clock()
    return simulator


def _credentials(variable: str) -> list[tuple[str, str]]:
    pairs = [entry.strip().partition(":") for entry in os.environ.get(variable, "").split(",")]
    if not all(key_id and secret for key_id, _, secret in pairs):
        raise ValueError(f"set {variable} to id:secret, or several joined by commas")
    return [(key_id, secret) for key_id, _, secret in pairs]


if __name__ == "__main__":
    main()
