"""Pure rules: no database, no network and no clock of their own."""
