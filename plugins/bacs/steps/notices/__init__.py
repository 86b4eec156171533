"""Advance notices to payers, and word of a payment that has bounced."""
