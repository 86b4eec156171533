SELECT to_regclass('bacs_version') IS NOT NULL AS found;
