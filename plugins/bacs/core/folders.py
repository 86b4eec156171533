"""Where the DAG files and SQL are: inside a wheel, or beside `plugins/` in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
_ROOT = _PACKAGE / "_bundled" if (_PACKAGE / "_bundled").is_dir() else _PACKAGE.parents[1]

DAGS_FOLDER = _ROOT / "dags"
SQL_FOLDER = _ROOT / "include" / "sql"
