SELECT max(calculated_at) FROM forecast;
