INSERT INTO forecast (
    organisation, collection_date, receipt_date, collections, amount_pence, calculated_at
)
SELECT n.organisation, n.collection_date, n.receipt_date, n.collections, n.amount_pence, :now
FROM
    json_to_recordset(:lines)
        AS n (
            organisation text, collection_date date, receipt_date date, collections bigint,
            amount_pence bigint
        );
