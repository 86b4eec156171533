WITH named AS (
    SELECT organisation FROM organisations
    WHERE modulr_account = :account_id
    UNION
    SELECT organisation FROM mandates
    WHERE reference = :reference AND cast(:account_id AS text) IS NULL
)

SELECT n.organisation FROM named AS n
WHERE EXISTS (
    SELECT 1 FROM collections AS c
    WHERE c.organisation = n.organisation AND c.collection_date <= :day
);
