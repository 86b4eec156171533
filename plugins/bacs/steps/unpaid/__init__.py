"""Rent that came back unpaid: retrying it, and settling it."""
