FROM apache/airflow:slim-3.3.2-python3.11

COPY deploy/requirements.txt /tmp/requirements.txt
RUN pip install --no-cache-dir -r /tmp/requirements.txt

COPY --chown=airflow:root . /tmp/source
RUN pip install --no-cache-dir --no-deps /tmp/source

COPY --chown=airflow:root dags /opt/airflow/dags
