SELECT coalesce(max(number), 0) + 1 AS number FROM transfers
WHERE organisation = :organisation AND kind = :kind;
