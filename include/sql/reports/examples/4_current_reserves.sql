-- Each reserve as it stands
SELECT DISTINCT ON (organisation) organisation, free_pence, required_pence
FROM reporting.reserves
ORDER BY organisation ASC, calculation_id DESC;
