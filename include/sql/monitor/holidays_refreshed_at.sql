SELECT holidays_refreshed_at FROM installation;
