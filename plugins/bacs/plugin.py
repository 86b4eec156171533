"""What Airflow registers."""

from airflow.plugins_manager import AirflowPlugin

from bacs.orchestration.timetable import BacsTimetable
from bacs.web.page.mount import ICON, LazyPage


class BacsPlugin(AirflowPlugin):
    name = "bacs"
    timetables = [BacsTimetable]  # noqa: RUF012
    fastapi_apps = [{"name": "Bacs", "app": LazyPage(), "url_prefix": "/bacs"}]  # noqa: RUF012
    external_views = [  # noqa: RUF012
        {
            "name": "Bacs",
            # Relative, so that it follows any path in Airflow's base URL.
            "href": "bacs/",
            "url_route": "bacs",
            "destination": "nav",
            "nav_top_level": True,
            "icon": ICON,
        }
    ]
