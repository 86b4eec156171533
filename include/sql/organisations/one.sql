SELECT * FROM organisations
WHERE organisation = :organisation;
