"""The webhook receiver. It runs apart from Airflow, and may only append to the landing table."""

from bacs.web.receiver.app import create_app, parse_secrets

__all__ = ["create_app", "parse_secrets"]
