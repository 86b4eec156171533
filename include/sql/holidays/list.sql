SELECT day, title, added_by FROM bank_holidays
WHERE division = 'england-and-wales' AND day >= :since
ORDER BY day;
