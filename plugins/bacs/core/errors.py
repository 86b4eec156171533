"""The base of every failure that a person is expected to read."""


class BacsError(Exception):
    """A failure whose message names the cause and, where it can, what to do."""
