"""Modulr: Direct Debit collections, the accounts they pay into, and payments out."""
