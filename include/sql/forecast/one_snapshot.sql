-- Selection may move a mandate on between one statement and the next.
SET LOCAL transaction_isolation = 'repeatable read';
