-- Selection may move a mandate on between one statement and the next.
SET TRANSACTION ISOLATION LEVEL REPEATABLE READ;
