SELECT * FROM positions
WHERE organisation = :organisation;
