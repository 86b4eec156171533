"""The book of mandates: importing it, and following each change through."""
