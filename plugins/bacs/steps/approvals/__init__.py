"""Unusual debits wait until a person approves them."""
