SELECT * FROM organisations
ORDER BY organisation;
