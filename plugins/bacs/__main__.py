"""`python -m bacs`, for where the folders were copied into Airflow and no command is installed."""

from bacs.cli import main

main()
