ALTER TABLE installation RENAME incarnation TO server_identity;
ALTER TABLE installation RENAME incarnation_noticed_on TO restart_noticed_on;
ALTER FUNCTION current_incarnation RENAME TO current_server_identity;
