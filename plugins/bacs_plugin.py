"""Registers the plugin when `plugins/` is copied into Airflow instead of being installed."""

from importlib.metadata import entry_points

# An installed package registers it through its entry point, and Airflow must not see it twice.
if not entry_points(group="airflow.plugins", name="bacs"):
    from bacs.plugin import BacsPlugin  # noqa: F401
