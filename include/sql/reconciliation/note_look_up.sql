UPDATE exceptions SET looked_up = TRUE, organisation = :organisation
WHERE exception_id = any(:ids);
