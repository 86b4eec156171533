"""Signed webhooks through the real receiver, against pgbench inserting the same payload."""

import asyncio
import json
import re
import statistics
import subprocess
import time
from collections.abc import Iterator

import httpx
import uvloop

from bacs.providers.modulr_signing import ModulrAuth
from bacs.sandbox.postgres import free_port
from bacs.sandbox.processes import clean_environment, python_module
from benchmarks.harness import KEY, Bench, Figure, require, run_sql

_CLIENTS = 32
_SECONDS = 10
_PAYLOAD = json.dumps(
    {"EventName": "DDCOLLECTIONSTATUS"} | {f"Field{n}": "x" * 14 for n in range(20)}
)


def run(bench: Bench) -> Iterator[Figure]:
    with bench.database() as url:
        baseline = _pgbench(bench, url)
    with bench.database() as url:
        port = free_port()
        environment = clean_environment(bench.folder)
        environment |= {"BACS_DATABASE_URL": url, "BACS_WEBHOOK_SECRETS": ":".join(KEY)}
        command = ["bacs", "receiver", "--port", str(port)]
        with python_module(command, environment, bench.folder / "receiver.log") as receiver:
            receiver.wait_until(lambda: receiver.is_listening(port))
            waits = uvloop.run(_load(port))
        landed = run_sql(url, "SELECT count(*) FROM landing.modulr_events")
    require(landed == len(waits), f"{landed} landed of {len(waits)} acknowledged")
    rate, p99 = len(waits) / _SECONDS, statistics.quantiles(waits, n=100)[-1] * 1000
    yield Figure(
        "Receive signed webhooks",
        f"{rate / baseline:.0%} ({rate:,.0f} against {baseline:,.0f} a second); p99 {p99:.0f} ms",
        "at least 15%; under 100 ms",
        rate >= 0.15 * baseline and p99 < 100,
        rate / baseline,
    )


def _pgbench(bench: Bench, url: str) -> float:
    script = bench.folder / "insert.sql"
    script.write_text(f"INSERT INTO landing.modulr_events (payload) VALUES ('{_PAYLOAD}');")
    flags = ["-n", "-f", str(script), "-c", str(_CLIENTS), "-j", "2", "-T", str(_SECONDS)]
    report = subprocess.check_output([bench.postgres.bin / "pgbench", *flags, url], text=True)
    return float(re.findall(r"tps = ([\d.]+)", report)[0])


async def _load(port: int) -> list[float]:
    """Bare sockets and one signature, so that the load costs the two cores as little as it can."""
    unsigned = httpx.Request("POST", f"http://127.0.0.1:{port}", content=_PAYLOAD)
    headers = next(ModulrAuth(*KEY).auth_flow(unsigned)).headers
    lines = "".join(f"{name}: {value}\r\n" for name, value in headers.items())
    request = f"POST /webhooks/modulr HTTP/1.1\r\n{lines}\r\n{_PAYLOAD}".encode()
    waits, deadline = [], time.perf_counter() + _SECONDS

    async def client() -> None:
        reader, writer = await asyncio.open_connection("127.0.0.1", port)
        while (started := time.perf_counter()) < deadline:
            writer.write(request)
            answer = await reader.readuntil(b"\r\n\r\n")
            require(answer.startswith(b"HTTP/1.1 200"), answer.decode())
            waits.append(time.perf_counter() - started)
        writer.close()

    await asyncio.gather(*(client() for _ in range(_CLIENTS)))
    return waits
