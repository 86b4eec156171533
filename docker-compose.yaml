# `make .env` writes the secrets that this needs. See docs/deploying.md.

# Only `migrate` builds it: several builds of one tag at once can fail.
x-image: &image
  image: bacs-airflow
  pull_policy: never

x-settings: &settings
  AIRFLOW__API__BASE_URL: ${AIRFLOW_BASE_URL:-http://localhost:8080}
  AIRFLOW__API__HOST: 0.0.0.0
  AIRFLOW__API__PORT: "8080"
  AIRFLOW__API__SECRET_KEY: ${AIRFLOW_SECRET_KEY:?run make .env}
  AIRFLOW__API_AUTH__JWT_SECRET: ${AIRFLOW_JWT_SECRET:?run make .env}
  AIRFLOW__CELERY__BROKER_URL: redis://:${REDIS_PASSWORD:?run make .env}@redis:6379/0
  AIRFLOW__CELERY__WORKER_CONCURRENCY: ${AIRFLOW_WORKER_CONCURRENCY:-8}
  AIRFLOW__CORE__AUTH_MANAGER: airflow.providers.fab.auth_manager.fab_auth_manager.FabAuthManager
  AIRFLOW__CORE__EXECUTOR: ${AIRFLOW_EXECUTOR:-LocalExecutor}
  AIRFLOW__CORE__FERNET_KEY: ${AIRFLOW_FERNET_KEY:?run make .env}
  AIRFLOW__CORE__LOAD_EXAMPLES: "False"
  AIRFLOW__CORE__PARALLELISM: ${AIRFLOW_PARALLELISM:-8}
  AIRFLOW__DATABASE__SQL_ALCHEMY_CONN: postgresql+psycopg://airflow:${AIRFLOW_DB_PASSWORD:?run make .env}@postgres:5432/airflow
  AIRFLOW__LOGGING__BASE_LOG_FOLDER: /opt/airflow/logs
  # How long a dead worker's task waits to be tried again. Airflow's five minutes could miss a cut-off.
  AIRFLOW__SCHEDULER__TASK_INSTANCE_HEARTBEAT_TIMEOUT: "60"
  AIRFLOW_CONN_BACS_DB: postgres://bacs:${BACS_DB_PASSWORD:?run make .env}@postgres:5432/bacs

x-airflow: &airflow
  <<: *image
  environment: *settings
  # Every service reads and writes logs here, so none needs to serve them.
  volumes: ["airflow-logs:/opt/airflow/logs"]
  restart: always
  depends_on:
    migrate: {condition: service_completed_successfully}

# Runs a command that starts tasks. They call the API server directly, but under the base URL's
# path, if it has one. Compose cannot take a URL apart, so the shell does.
x-with-execution-url: &with-execution-url |
  path=$$(sed -E 's|^https?://[^/]*||; s|/+$$||' <<<"$$AIRFLOW__API__BASE_URL")
  export AIRFLOW__CORE__EXECUTION_API_SERVER_URL=http://airflow-apiserver:8080$$path/execution/
  exec "$$@"

x-healthcheck: &healthcheck
  interval: 30s
  timeout: 25s
  retries: 5
  start_period: 60s

services:
  postgres:
    image: postgres:16
    environment:
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?run make .env}
      AIRFLOW_DB_PASSWORD: ${AIRFLOW_DB_PASSWORD:?run make .env}
      BACS_DB_PASSWORD: ${BACS_DB_PASSWORD:?run make .env}
      BACS_READER_PASSWORD: ${BACS_READER_PASSWORD:?run make .env}
      BACS_RECEIVER_PASSWORD: ${BACS_RECEIVER_PASSWORD:?run make .env}
    volumes:
      - postgres-data:/var/lib/postgresql/data
      - ./deploy/databases.sql:/docker-entrypoint-initdb.d/databases.sql:ro
    ports: ["127.0.0.1:${POSTGRES_PORT:-5432}:5432"]
    # Parallel queries need more shared memory than Docker's 64 MB.
    shm_size: 512mb
    restart: always
    healthcheck:
      <<: *healthcheck
      # Over TCP, because the image answers on its socket while it is still setting up.
      test: ["CMD", "pg_isready", "-d", "postgresql://localhost:5432"]
      interval: 5s

  migrate:
    <<: *airflow
    build:
      context: .
      dockerfile: deploy/Dockerfile
    # Not the image's own entry point, which carries on after a failed migration.
    entrypoint: ["bash", "-ec"]
    command:
      - |
        airflow db migrate
        bacs db migrate
        airflow users create --username admin --password "$$AIRFLOW_ADMIN_PASSWORD" \
          --role Admin --firstname Bacs --lastname Admin --email admin@localhost
    environment:
      <<: *settings
      AIRFLOW_ADMIN_PASSWORD: ${AIRFLOW_ADMIN_PASSWORD:?run make .env}
    restart: "no"
    depends_on:
      postgres: {condition: service_healthy}

  airflow-apiserver:
    <<: *airflow
    command: ["airflow", "api-server", "--proxy-headers"]
    environment:
      <<: *settings
      # A proxy on the host arrives from Docker's own address. The port is open only on loopback.
      FORWARDED_ALLOW_IPS: "*"
    ports: ["127.0.0.1:8080:8080"]
    healthcheck:
      <<: *healthcheck
      test: ["CMD", "curl", "--fail", "http://localhost:8080/api/v2/monitor/health"]

  airflow-scheduler:
    <<: *airflow
    command: ["bash", "-ec", *with-execution-url, "bash", "airflow", "scheduler", "--skip-serve-logs"]
    healthcheck:
      <<: *healthcheck
      test: ["CMD", "airflow", "jobs", "check", "--job-type", "SchedulerJob", "--local"]

  airflow-dag-processor:
    <<: *airflow
    command: ["airflow", "dag-processor"]
    healthcheck:
      <<: *healthcheck
      test: ["CMD", "airflow", "jobs", "check", "--job-type", "DagProcessorJob", "--local"]

  airflow-triggerer:
    <<: *airflow
    command: ["airflow", "triggerer", "--skip-serve-logs"]
    healthcheck:
      <<: *healthcheck
      test: ["CMD", "airflow", "jobs", "check", "--job-type", "TriggererJob", "--local"]

  # It faces the internet, so it gets none of Airflow's secrets and a role that can only append.
  receiver:
    <<: *image
    entrypoint: ["bacs", "receiver", "--host", "0.0.0.0", "--port", "8090"]
    environment:
      BACS_DATABASE_URL: postgresql://bacs_receiver:${BACS_RECEIVER_PASSWORD:?run make .env}@postgres:5432/bacs
      BACS_WEBHOOK_SECRETS: ${BACS_WEBHOOK_SECRETS:?run make .env}
    ports: ["127.0.0.1:8090:8090"]
    restart: always
    depends_on:
      migrate: {condition: service_completed_successfully}
    healthcheck:
      <<: *healthcheck
      test: ["CMD", "curl", "--fail", "http://localhost:8090/health"]

  # For `docker compose run --rm bacs COMMAND`.
  bacs:
    <<: *airflow
    profiles: ["cli"]
    entrypoint: ["bacs"]
    restart: "no"

  sandbox:
    <<: *image
    profiles: ["sandbox"]
    entrypoint: ["python", "-m", "bacs.sandbox.simulator"]
    command: ["--host", "0.0.0.0", "--port", "8099", "--webhook-url", "http://receiver:8090/webhooks/modulr"]
    environment:
      SANDBOX_MODULR_KEYS: sandbox:${SANDBOX_MODULR_SECRET:?run make .env}
      SANDBOX_WEBHOOK_SECRET: ${BACS_WEBHOOK_SECRETS:?run make .env}
    healthcheck:
      <<: *healthcheck
      test: ["CMD", "curl", "--fail", "http://localhost:8099/sandbox/health"]

  redis:
    image: redis:7.2-bookworm
    profiles: ["celery"]
    command: ["redis-server", "--bind", "0.0.0.0", "--port", "6379", "--requirepass", "${REDIS_PASSWORD:?run make .env}"]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?run make .env}
    restart: always
    healthcheck:
      <<: *healthcheck
      test: ["CMD-SHELL", "redis-cli -p 6379 ping | grep PONG"]
      interval: 5s

  airflow-worker:
    <<: *airflow
    profiles: ["celery"]
    command: ["bash", "-ec", *with-execution-url, "bash", "airflow", "celery", "worker", "--skip-serve-logs"]
    environment:
      <<: *settings
      # Sends a stop signal to the worker alone, which then lets its tasks finish.
      DUMB_INIT_SETSID: "0"
    depends_on:
      airflow-apiserver: {condition: service_healthy}
      redis: {condition: service_healthy}
    healthcheck:
      <<: *healthcheck
      test: ["CMD-SHELL", "celery --app airflow.providers.celery.executors.celery_executor.app inspect ping -d celery@$$HOSTNAME"]

volumes:
  airflow-logs:
  postgres-data:
