"""Sweep confirmed rent from Modulr to Griffin, hold it, and forward what the reserve allows."""
