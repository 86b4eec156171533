SELECT organisation FROM organisations
WHERE modulr_account = :account_id
UNION
SELECT organisation FROM mandates
WHERE reference = :reference AND cast(:account_id AS text) IS NULL;
