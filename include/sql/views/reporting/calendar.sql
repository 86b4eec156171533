CREATE OR REPLACE VIEW reporting.calendar AS
WITH years AS (
    SELECT DISTINCT date_trunc('year', day::timestamp) AS first_day
    FROM bank_holidays
    WHERE division = 'england-and-wales'
)

SELECT
    d.day::date AS day,
    extract(ISODOW FROM d.day) < 6 AND h.day IS NULL AS is_working_day,
    h.title AS holiday
FROM years AS y
CROSS JOIN generate_series(y.first_day, y.first_day + '1 year -1 day', '1 day') AS d (day)
LEFT JOIN bank_holidays AS h ON d.day = h.day AND h.division = 'england-and-wales';

COMMENT ON VIEW reporting.calendar IS
'One row for each day of every year whose England and Wales bank holidays are stored.';
COMMENT ON COLUMN reporting.calendar.day IS 'The date.';
COMMENT ON COLUMN reporting.calendar.is_working_day IS
'True if Bacs runs: Monday to Friday, and not a bank holiday in England and Wales.';
COMMENT ON COLUMN reporting.calendar.holiday IS
'The name of the bank holiday. Null on every other day, ordinary weekends included.';
