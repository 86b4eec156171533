SET statement_timeout = '2s';
