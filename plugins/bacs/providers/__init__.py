"""HTTP to GOV.UK, Modulr and Griffin."""
