"""An OpenTelemetry collector on loopback."""

from contextlib import contextmanager

from fastapi import FastAPI, Request, Response
from opentelemetry.proto.collector.metrics.v1.metrics_service_pb2 import ExportMetricsServiceRequest

from tests.support.world import serving


@contextmanager
def collecting_gauges():
    """Gives the settings that send Airflow's metrics here, and each gauge's latest value."""
    app, gauges = FastAPI(), {}

    @app.post("/v1/metrics")
    async def collect(request: Request):
        export = ExportMetricsServiceRequest.FromString(await request.body())
        scopes = (scope for it in export.resource_metrics for scope in it.scope_metrics)
        for metric in (metric for scope in scopes for metric in scope.metrics):
            for point in metric.gauge.data_points:
                gauges[metric.name] = point.as_int or point.as_double
        return Response()

    with serving(app) as url:
        settings = {
            "AIRFLOW__METRICS__OTEL_ON": "True",
            "OTEL_EXPORTER_OTLP_ENDPOINT": url,
            "OTEL_EXPORTER_OTLP_PROTOCOL": "http/protobuf",
        }
        yield settings, gauges
