-- Two databases and four users. Run it once with psql 15 or later, as a superuser, with the four
-- passwords in the environment.
\getenv airflow_password AIRFLOW_DB_PASSWORD
\getenv bacs_password BACS_DB_PASSWORD
\getenv receiver_password BACS_RECEIVER_PASSWORD
\getenv reader_password BACS_READER_PASSWORD

CREATE USER airflow PASSWORD :'airflow_password';
CREATE USER bacs PASSWORD :'bacs_password';
CREATE USER bacs_receiver PASSWORD :'receiver_password';
CREATE USER bacs_reader PASSWORD :'reader_password';

CREATE DATABASE airflow OWNER airflow;
CREATE DATABASE bacs OWNER bacs;

REVOKE ALL ON DATABASE airflow, bacs FROM PUBLIC;
GRANT CONNECT ON DATABASE bacs TO bacs_receiver, bacs_reader;
