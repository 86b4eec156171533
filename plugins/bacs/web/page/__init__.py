"""The operator's page. Every Airflow process imports this package, so it imports nothing."""
