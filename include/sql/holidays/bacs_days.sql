SELECT day FROM bank_holidays
WHERE division = 'england-and-wales'
ORDER BY day;
