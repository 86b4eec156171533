UPDATE installation SET sandbox = TRUE;
