DELETE FROM forecast;
