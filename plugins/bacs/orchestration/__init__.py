"""What ties the steps to Airflow. No layer below this one imports it."""
