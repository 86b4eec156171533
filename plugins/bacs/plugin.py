"""What Airflow registers."""

from airflow.plugins_manager import AirflowPlugin

from bacs.orchestration.timetable import BacsTimetable


class BacsPlugin(AirflowPlugin):
    name = "bacs"
    timetables = [BacsTimetable]  # noqa: RUF012
