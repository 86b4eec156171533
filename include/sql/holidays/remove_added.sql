DELETE FROM bank_holidays
WHERE day = :day AND added_by IS NOT NULL;
