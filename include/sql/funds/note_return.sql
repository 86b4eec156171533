UPDATE transfers SET returned_by = :payment_id
WHERE reference = :reference;
