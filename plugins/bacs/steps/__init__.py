"""The work itself. Each step is given a database and its providers, and knows no Airflow."""
