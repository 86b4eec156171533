"""HTTP in: the webhook receiver, and the operator page inside Airflow."""
