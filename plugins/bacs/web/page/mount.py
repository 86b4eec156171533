"""What the plugin hands to Airflow."""

from functools import cached_property
from typing import TYPE_CHECKING
from urllib.parse import quote

if TYPE_CHECKING:
    from starlette.types import ASGIApp, Receive, Scope, Send

# It has a white background of its own, because Airflow does not recolour it for a dark theme.
ICON = "data:image/svg+xml," + quote(
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24" fill="none" stroke="#2c4a73" '
    'stroke-width="1.8" stroke-linecap="round" stroke-linejoin="round">'
    '<circle cx="12" cy="12" r="11" fill="#fff"/>'
    '<path d="M15 9a2.4 2.4 0 0 0-4.8 0v4.5c0 2-.7 3-1.7 3.5h7M8.5 12.5H13"/></svg>'
)


class LazyPage:
    """Builds the app on its first request: only the API server has any use for it."""

    @cached_property
    def _app(self) -> "ASGIApp":
        from bacs.web.page.in_airflow import create_airflow_app

        return create_airflow_app()

    async def __call__(self, scope: "Scope", receive: "Receive", send: "Send") -> None:
        await self._app(scope, receive, send)
