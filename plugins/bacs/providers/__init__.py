"""HTTP to GOV.UK, Modulr and Griffin, and mail to payers."""
